import { ProblemError } from '../model/errors';

export function unsupported(what: string, fix: string): ProblemError {
  return new ProblemError({ code: 'unsupported', message: `Splunk cannot show ${what}.`, fix });
}
