import type { XmlNode } from '../../read/xml';
import type { Notes } from '../notes';
import { apply, literal, studioToken, TRUE, Unconvertible } from '../eval/expression';
import type { Expression, StudioToken } from '../eval/expression';
import type { Scope } from './handlers';

/** A visualization that can be clicked, or dragged over. */
export interface Clickable {
  readonly id: string;
  readonly node: XmlNode;
  /** The first column of its results, if that is known. */
  readonly firstColumn: string | undefined;
  /** The earliest or latest time of its search. */
  readonly range: (edge: string) => Expression;
}

/** What a `<drilldown>` can read. A part of the click that an expression needs is kept in a token. */
export function clickScope(panel: Clickable, drilldown: XmlNode, notes: Notes): Scope {
  const { id, node, firstColumn } = panel;
  const clicked = (clickKey: string): StudioToken => {
    const words = clickKey.replace(/^row\.(.*)\.value$/s, 'row.$1');
    const name =
      clickTokenPrefixOf(id) + words.replace(/[^\w.-]/g, (char) => `_${char.charCodeAt(0)}`);
    return { ...studioToken(name, clickKey === 'name' ? 'any' : 'field'), clickKey };
  };
  const tokenOf = (name: string): Expression | undefined => {
    if (name.startsWith('row.')) return clicked(`${name}.value`);
    if (name === 'trellis.name' || name === 'trellis.value') return clicked(name);
    if (name === 'click.name2') return clicked('name');
    if (name === 'click.value2' || name === 'value') return clicked('value');
    if (name === 'click.value' && node.name === 'single') return clicked('value');
    if (name === 'click.name' && firstColumn) return literal(firstColumn);
    if (name === 'click.value') {
      if (firstColumn) return clicked(`row.${firstColumn}.value`);
      notes.add(
        drilldown,
        '$click.value$ is the clicked value, as the name of the first column is not known.',
      );
      return clicked('value');
    }
    if (name === 'earliest' || name === 'latest') {
      if (firstColumn === '_time' || node.name === 'event') {
        notes.add(drilldown, "A click passes on the search's time range, and not that of the row.");
      }
      return panel.range(name);
    }
    if (/^(click|trellis)\./.test(name)) throw new Unconvertible(`$${name}$`);
    return undefined;
  };
  return { trigger: { kind: 'click', id, node }, hasRun: TRUE, tokenOf };
}

export function clickTokenPrefixOf(id: string): string {
  return `${id}.click.`;
}

/** The token under which Studio keeps the ends of what was selected in a chart. */
export function selectionTokenOf(id: string): string {
  return `${id}.selection`;
}

/** What a `<selection>` can read. Until something is selected, that is the whole time range. */
export function selectionScope({ id, node, firstColumn = '_time', range }: Clickable): Scope {
  const isTime = firstColumn === '_time';
  const tokenOf = (name: string): Expression | undefined => {
    if (/^(start|end)\./.test(name)) throw new Unconvertible(`$${name}$`);
    if (name !== 'start' && name !== 'end') return undefined;
    const edge = name === 'start' ? 'earliest' : 'latest';
    const selected = studioToken(`${selectionTokenOf(id)}.${edge}`, isTime ? 'time' : 'any');
    return isTime ? apply('coalesce', selected, range(edge)) : selected;
  };
  return { trigger: { kind: 'selection', id, node }, hasRun: TRUE, tokenOf };
}
