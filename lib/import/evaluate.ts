import type { DashboardModel } from '../model/dashboard';
import type { Diagnostic } from '../model/diagnostic';
import type { Document } from '../model/document';
import { messageOf } from '../model/errors';
import { isObject } from '../model/json';
import type { CompiledStack } from '../synth/compile-stack';
import type { TargetDraft } from './converter';
import { argumentsOf, Call, call, Literal, Reference, type Element, type Props } from './tree';

/**
 * The package's exports and the `Construct` class, by name. Generated code is tried on the real
 * constructs, which nothing here may import, so the caller hands them in.
 */
export type PublicApi = Readonly<Record<string, unknown>>;

/** What synthesis makes of one dashboard. */
export interface Compiled {
  /** Undefined if the dashboard's own props were refused. */
  readonly document?: Document;
  readonly model?: DashboardModel;
  readonly problems: readonly { readonly element: Element; readonly diagnostic: Diagnostic }[];
}

export type Compile = (dashboard: Element) => Compiled;

interface Created {
  readonly node: { readonly path: string };
  _compile(): CompiledStack;
}

export function isError({ diagnostic }: Compiled['problems'][number]): boolean {
  return diagnostic.severity === 'error';
}

export function targetCall({ platform, ...props }: TargetDraft): Call {
  const isPlain = Object.values(props).every((value) => value === undefined);
  return call('Target', platform, isPlain ? undefined : props);
}

/** Does in memory what running the printed code would do. */
export function compileFunctionFor(api: PublicApi, target: TargetDraft): Compile {
  const create = (construct: string, ...args: unknown[]) =>
    new (api[construct] as new (...args: unknown[]) => Created)(...args);

  return (dashboard) => {
    const targets = [evaluate(targetCall(target), api)];
    const stack = create('DashboardStack', create('Construct'), 'imported', { targets });
    const byPath = new Map<string, Element>();
    const problems: Compiled['problems'][number][] = [];
    const build = (scope: Created, element: Element) => {
      let created: Created;
      try {
        created = create(element.construct, scope, element.id, evaluate(element.props, api));
      } catch (error) {
        problems.push({ element, diagnostic: thrown(error, `${scope.node.path}/${element.id}`) });
        return;
      }
      byPath.set(created.node.path, element);
      for (const child of element.children ?? []) build(created, child);
    };
    build(stack, dashboard);

    const { model, documents, diagnostics } = stack._compile();
    for (const diagnostic of diagnostics) {
      problems.push({ element: byPath.get(diagnostic.path) ?? dashboard, diagnostic });
    }
    return { document: documents[0], model: model.dashboards[0], problems };
  };
}

function evaluate(value: Props[string], api: PublicApi): unknown {
  const inner = (member: Props[string]) => evaluate(member, api);
  if (value instanceof Literal) return value.json;
  if (value instanceof Reference) return value.id;
  if (value instanceof Call) {
    const { receiver, method } = value;
    const self = (typeof receiver === 'string' ? api[receiver] : inner(receiver)) as object;
    return Reflect.apply(Reflect.get(self, method), self, argumentsOf(value).map(inner));
  }
  if (Array.isArray(value)) return value.map(inner);
  if (!isObject(value)) return value;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, inner(member)]));
}

/** A factory such as `EsqlQuery.parse` throws at once, where a construct would report. */
function thrown(error: unknown, path: string): Diagnostic {
  const fix = 'Correct it in the source.';
  return { severity: 'error', code: 'invalid-prop', path, message: messageOf(error), fix };
}
