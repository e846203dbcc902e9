import { asString } from '../../model/json';
import { positionAfter } from '../../query/spl/position';
import { scanTokens } from '../../query/spl/scan';
import type { CheckedDefinition } from './members';

/**
 * Warns of a token without a filter that is meant as one value, since Studio puts it into the search
 * as it is. A fixed choice outside quotes may be a piece of SPL on purpose.
 */
export function checkBareTokens({
  inputs,
  visualizations,
  dataSources,
  flag,
}: CheckedDefinition): void {
  const clicked = visualizations
    .flatMap(({ eventHandlers }) => eventHandlers.flatMap(({ options }) => options.tokens))
    .flatMap(({ token, key }) => (key ? token : []));
  const isOneValue = (name: string, before: string) => {
    const input = inputs.find(({ options }) => options.token === name);
    if (!input && !clicked.includes(name)) return false;
    if (input?.type === 'input.number') return false;
    const isFixed = input && input.type !== 'input.text' && !input.json.dataSources;
    if (!isFixed || isQuoted(before)) return true;
    return (
      before.endsWith('=') &&
      input.options.items.some(({ value }) => /^[^"]*\s/.test(asString(value)))
    );
  };
  for (const source of dataSources) {
    const { query = '' } = source.options;
    const bare = scanTokens(query).filter(({ name, filter, offset }) => {
      const before = query.slice(0, offset);
      // The quotes that `|s` adds would end those around it.
      return filter === 's' ? isQuoted(before) : !filter && isOneValue(name, before);
    });
    for (const name of new Set(bare.map((token) => token.name))) {
      flag(source, {
        code: 'unquoted-token',
        severity: 'warning',
        message: `A search does not quote $${name}$ as one value, so a quote or a blank in it changes the search.`,
        fix: `Write $${name}|s$ without quotes around it, or use the spl tag. If the value is meant to be SPL, write $${name}|n$.`,
      });
    }
  }
}

function isQuoted(before: string): boolean {
  return before.includes('"') && positionAfter(before).quoteAt !== undefined;
}
