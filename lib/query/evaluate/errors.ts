import { ProblemError } from '../../model/errors';
import type { Span } from '../esql/ast';
import { QueryError, type Finding } from '../syntax-error';

/** A problem that has yet to learn where in the query it is. */
class UnplacedError extends ProblemError {
  constructor(readonly finding: Finding) {
    super({ ...finding, message: finding.cause });
  }
}

export function fail(finding: Finding): never {
  throw new UnplacedError(finding);
}

/** For what a server may well run, but the evaluator does not know. */
export function refuse(subject: string): never {
  return fail({
    code: 'unevaluable',
    cause: `${subject} cannot be evaluated without a server.`,
    fix: 'Check this query with dashform check or dashform query, which ask one.',
  });
}

/** For what Elasticsearch would not run either. */
export function reject(cause: string, fix: string): never {
  return fail({ code: 'invalid-query', cause, fix });
}

/** Points the problems of `work` at a spot, unless they have one already. */
export function placedAt<T>(text: string, { offset }: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof UnplacedError ? new QueryError(text, offset, error.finding) : error;
  }
}
