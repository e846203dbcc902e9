import type { InputModel } from '../../model/dashboard';
import type { Problem } from '../../model/diagnostic';
import type { EsqlSource } from '../../model/query';
import { problemAt, type Finding } from '../syntax-error';
import { misusedInput, unknownInput } from './inputs';
import { misplacedKql } from './kql-calls';
import { reviewEsql, type Requirement, type Review } from './review';
import { describeRelease, IDENTIFIERS_SINCE, isSupported } from './versions';
import { LIST_VARIABLES_SINCE, VARIABLES_SINCE } from './versions';

/** What a query depends on outside its own text. */
export interface QueryEnvironment {
  readonly inputs: readonly InputModel[];
  /** The variables of Kibana's own controls. */
  readonly variables: readonly string[];
  /** Undefined on Splunk, where no Elasticsearch runs the query. */
  readonly kibanaVersion: string | undefined;
}

/** The problems of a query on one target. Throws a `QueryError` if it does not parse. */
export function checkEsql(source: EsqlSource, environment: QueryEnvironment): Problem[] {
  const { text } = source;
  const { inputs, variables, kibanaVersion } = environment;
  const review = reviewEsql(text);
  const problems = [...review.problems];
  const requirements = [...review.requirements];

  const seen = new Set<string>();
  for (const { node, single } of review.parameters) {
    const { name, offset } = node;
    if (seen.size === seen.add(`${name} ${single}`).size) continue;
    const input = inputs.find(({ id }) => id === name);
    const multiple = input?.type === 'multiselect';
    if (!input && !variables.includes(name)) {
      const known = [...inputs.map(({ id }) => id), ...variables];
      problems.push(problemAt(text, offset, unknownInput(name, known)));
    } else if (input && (input.type === 'timeRange' || (multiple && single))) {
      problems.push(problemAt(text, offset, misusedInput(input)));
    } else if (
      text.startsWith('??', offset) &&
      !isSupported(IDENTIFIERS_SINCE, kibanaVersion ?? 'serverless')
    ) {
      problems.push(problemAt(text, offset, tooNewSpelling(name)));
    } else {
      const feature = `The ${multiple ? 'multi-select' : 'input'} ?${name}`;
      requirements.unshift({
        feature,
        release: multiple ? LIST_VARIABLES_SINCE : VARIABLES_SINCE,
        offset,
      });
    }
  }
  if (kibanaVersion === undefined) return problems;
  return [
    ...problems,
    ...tooNew(text, requirements, kibanaVersion),
    ...kqlProblems(source, review, kibanaVersion),
  ];
}

function tooNewSpelling(name: string): Finding {
  return {
    code: 'unsupported',
    cause: `??${name} needs version ${describeRelease(IDENTIFIERS_SINCE)}.`,
    fix: `Write ?${name}, with a variable control of kind 'fields' or 'functions'. Later versions read that too.`,
  };
}

/** Only the newest is reported: the version that has it has the others too. */
function tooNew(text: string, requirements: readonly Requirement[], version: string): Problem[] {
  let newest: Requirement | undefined;
  for (const requirement of requirements) {
    if (!isSupported(requirement.release, newest?.release ?? version)) newest = requirement;
  }
  if (!newest) return [];
  const cause = `${newest.feature} needs version ${describeRelease(newest.release)}, and the target has ${version}.`;
  const fix = "Do without it, or give the server's real version: Target.kibana({ version }).";
  return [problemAt(text, newest.offset, { code: 'unsupported', cause, fix })];
}

function kqlProblems({ text, timeField }: EsqlSource, review: Review, version: string): Problem[] {
  if (!review.callsKql) return [];
  return misplacedKql(text, review.commands, version).map(({ call, reason, fix, replacement }) => {
    if (!replacement || timeField === false) {
      return problemAt(text, call.offset, { code: 'unsupported', cause: `${reason}.`, fix });
    }
    const cause = `${reason}, so the filter is sent as plain ES|QL. That matches only whole values, and no field with several.`;
    return problemAt(text, call.offset, { code: 'kql-rewritten', severity: 'warning', cause, fix });
  });
}
