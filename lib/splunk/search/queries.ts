import { bindingsOf } from '../../model/bindings';
import type { SplunkTarget } from '../../model/target';
import type { Queries } from '../../platform';
import { translateToSpl } from '../../query/spl/translate';
import { DataSources } from '../data-sources';
import { parseDefinition } from '../read/parse';
import { fillSearch, tokenDefaults } from '../read/tokens';
import { splunkEngine } from './engine';

export function splunkQueries(target: SplunkTarget): Queries {
  return {
    open: (env) => splunkEngine(target, env),

    textOf(source) {
      const { commands } = translateToSpl(source, { ...target, inputs: [] });
      return fillSearch(commands.join('\n| '), new Map());
    },

    unshaped({ document, dashboard, panel }) {
      const tokens = tokenDefaults(parseDefinition(document.content.definition));
      return bindingsOf(panel).flatMap(({ query }) => {
        const { search, nameOf } = new DataSources(dashboard, target).add(query, panel);
        return search ? { text: fillSearch(search.query, tokens), nameOf } : [];
      });
    },
  };
}
