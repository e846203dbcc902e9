import { closest } from '../../model/suggest';
import { STUDIO_ID } from '../ids';
import { chainOf, type Visibility } from '../read/parse';
import type { Member, CheckedDefinition } from './members';

const MAX_CHAIN = 10;

export function checkIds({
  visualizations,
  inputs,
  dataSources,
  layouts,
  flag,
}: CheckedDefinition): void {
  for (const member of [...visualizations, ...inputs, ...dataSources, ...layouts]) {
    if (STUDIO_ID.test(member.id)) continue;
    const message = `${member.name} has an id that Studio refuses.`;
    flag(member, { code: 'invalid-id', message, fix: 'Use only letters, digits, _ and -.' });
  }
  for (const input of inputs.filter(({ id }) => visualizations.some((panel) => panel.id === id))) {
    const message = `${input.name} has the id of a panel.`;
    flag(input, { code: 'duplicate-id', message, fix: 'Give one of them another id.' });
  }
}

/** Reports what points at nothing: data sources, conditions, tabs and the ends of lines. */
export function checkReferences(checked: CheckedDefinition): void {
  const { visualizations, inputs, dataSources, layouts, conditions, root } = checked;
  const expect = (member: Member, noun: string, id: unknown, among: readonly Member[]) => {
    if (id === undefined || among.some((candidate) => candidate.id === id)) return;
    const match = closest(
      String(id),
      among.map((candidate) => candidate.id),
    );
    checked.flag(member, {
      code: `unknown-${noun.replace(' ', '-')}`,
      message: `${member.name} refers to the ${noun} "${String(id)}", which does not exist.`,
      fix: match ? `Did you mean "${match}"?` : `Add that ${noun}, or remove the reference.`,
    });
  };
  const expectConditions = (member: Member, visibility: Visibility) => {
    const { showConditions, hideConditions, conditions: older } = visibility;
    for (const id of [...showConditions, ...hideConditions, ...older]) {
      expect(member, 'condition', id, conditions);
    }
  };

  for (const member of [...visualizations, ...inputs]) {
    for (const id of member.dataSources.values()) expect(member, 'data source', id, dataSources);
    expectConditions(member, member.containerOptions.visibility);
    for (const { type, options } of member.eventHandlers) {
      if (type === 'drilldown.switchToTab') expect(member, 'tab', options.tabId, layouts);
    }
  }
  for (const source of dataSources.filter(({ type }) => type === 'ds.chain')) {
    expect(source, 'data source', source.parent, dataSources);
    checkChain(source, checked);
  }
  for (const tab of root.layout.tabs.items) {
    expect(root, 'tab', tab.layoutId, layouts);
    expectConditions(layouts.find(({ id }) => id === tab.layoutId) ?? root, tab.visibility);
  }
  for (const layout of layouts) {
    for (const { item, type, position } of layout.structure) {
      expect(layout, 'panel', item, type === 'input' ? inputs : visualizations);
      const line = type === 'line' && visualizations.find(({ id }) => id === item);
      if (!line) continue;
      const here = visualizations.filter(({ id }) =>
        layout.structure.some((other) => other.item === id),
      );
      for (const end of [position.from, position.to]) expect(line, 'panel', end.item, here);
    }
  }
}

function checkChain(source: Member, { root, flag }: CheckedDefinition): void {
  const path = chainOf(root, source.id);
  if (root.dataSources.get(path.at(-1)!)?.parent === source.id) {
    const message = `${source.name} extends itself: ${[...path, source.id].join(' → ')}.`;
    flag(source, { code: 'chain-cycle', message, fix: 'Start the chain at a search.' });
  } else if (path.length > MAX_CHAIN + 1) {
    const message = `${source.name} ends a chain of ${path.length - 1}, and Studio runs at most ${MAX_CHAIN}.`;
    flag(source, { code: 'chain-too-long', message, fix: 'Join some of the steps.' });
  }
}
