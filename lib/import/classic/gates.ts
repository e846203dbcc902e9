import { asObject, asString, type JsonObject } from '../../model/json';
import { effectOf } from '../../splunk/search/read-only';
import { textOf } from '../read/xml';
import { apply, isSame, isSet, literal, tokensOf, TRUE } from './eval/expression';
import type { Expression } from './eval/expression';
import type { Notes } from './notes';
import type { Search } from './searches';
import type { Assignment } from './tokens/assignments';
import { namespaceOf } from './tokens/from-searches';
import type { TokenGraph } from './tokens/graph';
import { isUnset } from './tokens/plan';
import type { StudioTokens } from './tokens/studio-tokens';
import type { TokenValues } from './tokens/values';

/** Nothing sets this token, so a search that names it waits until someone has looked it over. */
export const HOLD_TOKEN = 'allow_writing';

/** A search that writes has its expressions written out in full, up to this many tokens in each. */
const MOST_INLINED = 1000;

/** Whether a search writes or sends, by its own text or by that of a token in it. */
export function writes(search: Search, graph: TokenGraph): boolean {
  const texts = assignmentsBehind(search, graph).map(({ node }) => textOf(node));
  const own = asString(asObject(search.json.options).query);
  return [own, ...texts.filter((text) => text.includes('|'))].some(hasEffect);
}

/** `fit` saves its model only with `into`. */
export function hasEffect(spl: string): boolean {
  return effectOf(spl.replace(/\|\s*fit\b(?![^|]*\binto\b)/gi, '| noop')) !== undefined;
}

/** Whether every token that starts or stops a search gets its value just when it used to. */
export function startsAsBefore(
  search: Search,
  {
    graph,
    values,
    notes,
    hasScript,
  }: { graph: TokenGraph; values: TokenValues; notes: Notes; hasScript: boolean },
): boolean {
  // An expression follows its tokens after the click, where a classic token kept its value.
  const outlivesClick = ({ trigger, token, value, when }: Assignment) =>
    trigger.kind === 'click' &&
    !values.planOf(token).isPlain &&
    [value ?? TRUE, when].flatMap(tokensOf).some(({ kind }) => kind === 'classic');
  // An input's handler clears a token only after the input's new value has started its searches.
  const clearsLate = (one: Assignment) =>
    one.trigger.kind === 'input' && isUnset(one) && values.planOf(one.token).isPlain;
  const isExact = (one: Assignment) =>
    !notes.hasChange(one.node) && !one.isApproximate && !outlivesClick(one) && !clearsLate(one);
  const mayBeStopped = hasScript && search.rejects.length > 0;
  const isHuge = [...search.waitsFor, ...search.rejects].some(
    (token) => values.inlinedSize(values.of(token)) > MOST_INLINED,
  );
  return !mayBeStopped && !isHuge && assignmentsBehind(search, graph).every(isExact);
}

/**
 * The data source, waiting for its `depends` and `rejects`. Studio starts no search that names an
 * unset token, be it in a comment. `|u` keeps a token's text from ending the comment.
 */
export function gated(
  search: Search,
  { isWriting, isHeld }: { isWriting: boolean; isHeld: boolean },
  tokens: StudioTokens,
): JsonObject {
  const { values } = tokens;
  const { id, depends, rejects } = search;
  const source = asObject(tokens.rewrite(search.json));
  const options = asObject(source.options);
  const whileOpen = (test: Expression, text: string, name = `run_${namespaceOf(id)}`) =>
    tokens.textOf(values.define(name, apply('if', test, literal(text))));

  if (options.ref !== undefined) {
    // A report has no text to hold a comment, so its name comes from an expression.
    const test = tokens.testOf(depends, rejects);
    const ref = isSame(test, TRUE) ? options.ref : whileOpen(test, asString(options.ref));
    return { ...source, options: { ...options, ref } };
  }
  const gates = [
    ...depends
      .flatMap((token) => values.requiredFor(token))
      .map((token) => tokens.textOf(token, '|u')),
    ...(rejects.length > 0 ? [whileOpen(tokens.testOf([], rejects), 'yes')] : []),
    // Studio does not notice when a token goes from unset to empty, but it notices this one.
    ...search.waitsFor
      .flatMap((token) => tokensOf(values.of(token)))
      .filter((token) => values.canBeEmpty(token))
      .map((token) => whileOpen(isSet(token), 'yes', `${token.name.replace('eval:', '')}_is_set`)),
    ...(isHeld ? [`$${HOLD_TOKEN}|u$`] : []),
  ];
  const comment =
    gates.length > 0 ? `\n\`\`\` waits for ${[...new Set(gates)].join(', ')} \`\`\`` : '';
  const text = asString(options.query) + comment;
  const query = isWriting && !isHeld ? tokens.inStep(text, namespaceOf(id)) : text;
  return { ...source, options: { ...options, query } };
}

function assignmentsBehind(search: Search, graph: TokenGraph): Assignment[] {
  return [...graph.reachOf([search])].flatMap((vertex) =>
    typeof vertex === 'string' ? graph.assignmentsOf(vertex) : [],
  );
}
