import type { DashboardModel, InputModel } from '../../model/dashboard';
import { ProblemError } from '../../model/errors';
import { ALL } from '../../model/interaction';
import { suggest } from '../../model/suggest';
import { timeRangeSchema } from '../../model/values';
import { panelsOf } from '../../model/tree';
import type { Parameter } from '../../query/evaluate';
import { numberIn } from '../../query/rows';

/** What a reader chose, by the id of the input or the name of Kibana's variable. */
export type Choices = Readonly<Record<string, string | number | readonly (string | number)[]>>;

interface Variable {
  readonly name: string;
  readonly type: InputModel['type'];
  /** Undefined where the first row of a query decides. */
  readonly initial: Choices[string] | undefined;
}

/** Throws unless each choice is for an input of the dashboard, and of a kind that it can hold. */
export function checkChoices(dashboard: DashboardModel, choices: Choices): void {
  const variables = variablesOf(dashboard);
  for (const [name, choice] of Object.entries(choices)) {
    const variable = variables.find((candidate) => candidate.name === name);
    if (!variable) {
      const fix = suggest(
        name,
        variables.map(({ name }) => name),
      );
      throw new ProblemError({
        code: 'unknown-input',
        message: `There is no input "${name}".`,
        fix,
      });
    }
    const fix = choice === undefined ? undefined : correctionOf(choice, variable);
    const message = `The input "${name}" cannot hold ${JSON.stringify(choice)}.`;
    if (fix) throw new ProblemError({ code: 'misused-input', message, fix });
  }
}

/** The value of each `?name` that a query reads. Kibana sends what looks like a number as one. */
export function parametersOf(dashboard: DashboardModel, choices: Choices, text: string) {
  const read = new Set(Array.from(text.matchAll(/\?(\w+)/g), ([, name]) => name));
  const entries = variablesOf(dashboard)
    .filter(({ name }) => read.has(name))
    .map(({ name, initial }): [string, Parameter] => {
      const choice = choiceFor(name, choices) ?? initial;
      if (choice !== undefined) return [name, [choice].flat().map((one) => numberIn(one) ?? one)];
      const message = `The input "${name}" has no value until its own query has run.`;
      throw new ProblemError({ code: 'misused-input', message, fix: 'Give it a "default".' });
    });
  return Object.fromEntries(entries);
}

export function choiceFor(name: string, choices: Choices): Choices[string] | undefined {
  return Object.hasOwn(choices, name) ? choices[name] : undefined;
}

function variablesOf(dashboard: DashboardModel): Variable[] {
  const placed = panelsOf(dashboard).flatMap((one) => (one.type === 'control' ? one.control : []));
  const controls = [...(dashboard.kibana?.controls ?? []), ...placed];
  return [
    ...dashboard.inputs.map((input) => ({
      name: input.id,
      type: input.type,
      initial: initialOf(input),
    })),
    ...controls.flatMap((control): Variable[] => {
      if (control.type !== 'variable') return [];
      const { name, kind, selected, choices } = control;
      const type = kind === 'multi_values' ? 'multiselect' : 'dropdown';
      return [{ name, type, initial: selected ?? choices?.[0] }];
    }),
  ];
}

function initialOf(input: InputModel): Variable['initial'] {
  if (input.default !== undefined || input.type === 'timeRange') return input.default;
  if (input.type === 'text') return '';
  if (input.type === 'number') return input.min ?? Math.min(0, input.max ?? 0);
  return input.all === false ? input.choices?.[0]?.value : ALL;
}

function correctionOf(choice: unknown, { type }: Variable): string | undefined {
  const isValue = (value: unknown) => typeof value === 'string' || Number.isFinite(value);
  if (type === 'timeRange') return timeRangeSchema.safeParse(choice).error?.issues[0]?.message;
  if (type === 'multiselect') return [choice].flat().every(isValue) ? undefined : 'Give a list.';
  if (!isValue(choice)) return 'Give one text or number.';
  return type === 'number' && numberIn(choice as string) === null ? 'Give a number.' : undefined;
}
