import type { CommandOf } from '../esql/ast';
import type { Expressions } from './expression';
import { GROK_PATTERNS } from './grok-patterns';
import { escapeRegex } from './patterns';
import { splField, splString } from './quote';
import { literalText } from './rule';
import { atom, call } from './term';

type Other = CommandOf<'other'>;

/** A piece of a `GROK` pattern: an escape, a class, a named pattern, or the start of a group. */
const GROK_PIECE =
  /\\[^]|\[\^?(?:\\[^]|[^\]\\])*\]?|%\{(\w+)(?::([^:{}]+)(?::\w+)?)?\}|\(\?<([\w.@]+)>|\(\?(?:<?[=!]|[:>])?|%\{/g;

/** What Oniguruma reads otherwise than PCRE: flags, `\h`, references, classes within classes. */
const ONIGURUMA_ONLY = /^(?:\(\?$|%\{$|\\[hHkg1-9u]|\[(?:\\[^]|[^\\])*?(?:\[|&&))/;

export function translateMvExpand({ scope }: Expressions, command: Other): void {
  const [column] = command.args;
  if (column?.kind !== 'column') return scope.refuse(command, 'SPL needs a column here.');
  scope.commands.push(`mvexpand ${splField(scope.bindingOf(column).field)}`);
}

export function translateDissect(expressions: Expressions, command: Other): void {
  const pattern = command.args[1]!;
  extract(expressions, command, (open) => {
    const [prefix = '', ...rest] = literalText(expressions, pattern).split(/%\{([^{}]*)\}/);
    let regex = `(?s)^${escapeRegex(prefix)}`;
    for (let i = 0; i < rest.length; i += 2) {
      const [key, delimiter] = [rest[i]!, escapeRegex(rest[i + 1]!)];
      if (/^[+*&]|->$|\/\d$/.test(key) || (!delimiter && i + 2 < rest.length)) {
        expressions.scope.refuse(pattern, `The key %{${key}} has no form in SPL.`);
      }
      const opener = key === '' || key.startsWith('?') ? '(?:' : open(key);
      // A key ends at the first delimiter, whatever follows: the atomic group forbids a second try.
      regex += delimiter ? `(?>${opener}.*?)${delimiter})` : `${opener}.*)`;
    }
    return regex;
  });
}

export function translateGrok(expressions: Expressions, command: Other): void {
  const { scope } = expressions;
  const [pattern, other] = [command.args[1]!, command.args[2]];
  if (other) scope.refuse(other, 'SPL takes only one pattern for a GROK.');
  const text = literalText(expressions, pattern);
  const definitionOf = (name: string) =>
    GROK_PATTERNS.get(name) ??
    scope.refuse(
      pattern,
      `SPL knows only the patterns ${[...GROK_PATTERNS.keys()].join(', ')}.`,
      `Write %{${name}} as a regular expression, as in (?<column>\\S+).`,
    );
  // Oniguruma's anchors hold at every line.
  const flags = /[$^]/.test(text.replace(GROK_PIECE, '')) ? '(?m)' : '';
  extract(expressions, command, (open) => {
    const expand = (piece: string, name?: string, column?: string, group?: string) => {
      if (name) return `${column ? open(column) : '(?:'}${definitionOf(name)})`;
      if (ONIGURUMA_ONLY.test(piece)) scope.refuse(pattern, `SPL would read ${piece} differently.`);
      return group ? open(group) : piece;
    };
    return flags + text.replace(GROK_PIECE, expand);
  });
}

/**
 * A `rex` into fields of its own, since it leaves a field as it is when it does not match. `regexOf`
 * is given what opens the group for a column.
 */
function extract(
  expressions: Expressions,
  command: Other,
  regexOf: (open: (column: string) => string) => string,
): void {
  const { scope } = expressions;
  const [input, pattern] = [command.args[0]!, command.args[1]!];
  const source =
    input.kind === 'column' && !scope.bindingOf(input).filled
      ? scope.bindingOf(input)
      : expressions.store(scope.newTemporary('extracted'), input);
  const types = new Map(command.adds?.map(({ name, type }) => [name, type]));
  const groups = new Map<string, string>();
  const regex = regexOf((column) => {
    if (groups.has(column)) scope.refuse(pattern, `SPL cannot capture "${column}" twice.`);
    if (types.get(column) === 'boolean') scope.refuse(pattern, 'SPL cannot capture a Boolean.');
    // PCRE takes at most 32 characters for the name of a group.
    groups.set(column, scope.newTemporary(column.slice(-24)));
    return `(?<${groups.get(column)}>`;
  });
  if (groups.size === 0) return;
  scope.commands.push(`rex field=${splField(source.field)} ${splString(regex)}`);
  for (const [name, group] of groups) {
    const [field, type] = [scope.names.computed(name), types.get(name)];
    scope.assign(field, type === 'string' ? atom(group) : call('tonumber', atom(group)));
    scope.columns.set(name, { field, type });
  }
}
