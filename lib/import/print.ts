import { asString, isObject } from '../model/json';
import type { TargetDraft } from './converter';
import { targetCall } from './evaluate';
import { comment, propertyKey, stringLiteral } from './literals';
import { identifierOf, slugOf, uniqueNames } from './names';
import {
  argumentsOf,
  Call,
  elementsOf,
  keyOf,
  Literal,
  Reference,
  unlessEmpty,
  valuesIn,
  type Element,
  type Props,
} from './tree';

/** The function that a dashboard's file exports. */
function functionNameOf(id: string): string {
  return identifierOf(`add ${id}`, 'dashboard');
}

/** A module that exports one function, which adds the dashboard to a stack. */
export function printDashboard(dashboard: Element, notes: readonly string[]): Promise<string> {
  const elements = elementsOf(dashboard);
  const values = elements.flatMap(({ props }) => valuesIn(props));
  const name = functionNameOf(dashboard.id);
  const claim = uniqueNames('', ['stack', 'board', name]);
  const variables = new Map<string, string>();
  const { constants, print } = sharingPrinter(elements, claim, variables);
  const referenced = new Set(values.filter((value) => value instanceof Reference).map(keyOf));

  const statements = (element: Element, scope: string): string => {
    const { construct, id, props, children = [] } = element;
    const args = [scope, stringLiteral(id), ...(unlessEmpty(props) ? [print(props)] : [])];
    // A chart's type knows only the columns of its own query, and not those of its layers'.
    const columns = props.layers && props.labels ? '<string>' : '';
    const creation = `new ${construct}${columns}(${args.join(', ')});\n`;

    if (element !== dashboard && children.length === 0 && !referenced.has(keyOf(element))) {
      return creation;
    }
    const words = asString(props.title) || id;
    const variable =
      element === dashboard ? 'board' : claim(identifierOf(words, construct.toLowerCase()));
    variables.set(keyOf(element), variable);
    const inner = children
      .map(
        (child, i) =>
          (i > 0 && children[i - 1]?.construct !== child.construct ? '\n' : '') +
          statements(child, variable),
      )
      .join('');
    return `\nconst ${variable} = ${creation}${element === dashboard ? '\n' : ''}${inner}\n`;
  };

  const body = statements(dashboard, 'stack');
  const classes = values.flatMap((value) =>
    value instanceof Call && typeof value.receiver === 'string' ? value.receiver : [],
  );
  const imports = [...new Set([...elements.map(({ construct }) => construct), ...classes])].sort();
  return formatted(`${notes.map((note) => comment(`Note: ${note}`)).join('')}
    import { ${imports.join(', ')}, type DashboardStack } from 'dashform';

    ${constants.join('\n\n')}

    export function ${name}(stack: DashboardStack): Dashboard {${body}return board;\n}`);
}

/** An app with its stacks, each of which holds the dashboards with these ids. */
export function printMain(
  stacks: readonly { id: string; targets: readonly TargetDraft[]; ids: readonly string[] }[],
): Promise<string> {
  const claim = uniqueNames('', ['app']);
  const imports: string[] = [];
  const blocks = stacks.map(({ id: stackId, targets, ids }, i) => {
    const variable = claim(i === 0 ? 'stack' : identifierOf(stackId, 'stack'));
    const calls = ids.map((id) => {
      const name = functionNameOf(id);
      const alias = claim(name);
      imports.push(
        `import { ${alias === name ? name : `${name} as ${alias}`} } from ${stringLiteral(`./${id}`)};`,
      );
      return `${alias}(${variable});`;
    });
    const list = expression(targets.map(targetCall), () => undefined);
    return `const ${variable} = new DashboardStack(app, ${stringLiteral(stackId)}, { targets: ${list} });\n\n${calls.join('\n')}`;
  });
  return formatted(`import { App } from 'cdktf';
    import { DashboardStack, Target } from 'dashform';
    ${imports.join('\n')}

    const app = new App();
    ${blocks.join('\n\n')}

    app.synth();`);
}

/** Prints values, and declares a constant for each query that occurs in more than one place. */
function sharingPrinter(
  elements: readonly Element[],
  claim: (name: string) => string,
  variables: ReadonlyMap<string, string>,
) {
  const spell = (call: Call) => expression(call, () => undefined);
  const uses = new Map<string, { count: number; words: string; name?: string }>();
  for (const { id, props } of elements) {
    expression(props, (value) => {
      if (value instanceof Reference) return undefined;
      const use = uses.get(spell(value));
      if (!use)
        uses.set(spell(value), {
          count: 1,
          words: value.name || `${slugOf(asString(props.title) || id, ' ', 4)} query`,
        });
      // What a repeated call holds is printed only once, so it is not counted again.
      return use && String(use.count++);
    });
  }

  const constants: string[] = [];
  const nameOf = (value: Call | Reference): string | undefined => {
    if (value instanceof Reference) return variables.get(keyOf(value));
    const use = uses.get(spell(value));
    if (!use || use.count === 1 || valuesIn(value).some((inner) => inner instanceof Reference)) {
      return undefined;
    }
    if (use.name) return use.name;
    const code = expression(value, (inner) => (inner === value ? undefined : nameOf(inner)));
    use.name = claim(identifierOf(use.words, 'query'));
    constants.push(`const ${use.name} = ${code};`);
    return use.name;
  };
  return { constants, print: (props: Props) => expression(props, nameOf) };
}

export function expression(
  value: Props[string],
  nameOf: (value: Call | Reference) => string | undefined,
  keepsUndefined = false,
): string {
  const inner = (member: Props[string]) => expression(member, nameOf, keepsUndefined);
  if (value instanceof Literal) return expression(value.json, nameOf, true);
  if (value instanceof Reference) return nameOf(value) ?? stringLiteral(value.id);
  if (value instanceof Call) {
    const name = nameOf(value);
    if (name) return name;
    const receiver = typeof value.receiver === 'string' ? value.receiver : inner(value.receiver);
    return `${receiver}.${value.method}(${argumentsOf(value).map(inner).join(', ')})`;
  }
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (!isObject(value)) return String(value);
  const members = Object.entries(value)
    .filter(([, member]) => keepsUndefined || member !== undefined)
    .map(([key, member]) => `${propertyKey(key)}: ${inner(member)}`);
  return `{ ${members.join(', ')} }`;
}

/** The standalone build reads no configuration and loads no plugin from the user's project. */
export async function formatted(code: string, { singleQuote = true } = {}): Promise<string> {
  const [{ format }, babel, estree] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ]);
  return format(code, {
    parser: 'babel-ts',
    plugins: [babel, estree],
    printWidth: 100,
    singleQuote,
    embeddedLanguageFormatting: 'off',
  });
}
