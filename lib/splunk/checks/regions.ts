import { SaxesParser } from 'saxes';
import type { DashboardModel } from '../../model/dashboard';
import { messageOf } from '../../model/errors';
import { asString, isArray } from '../../model/json';
import { suggest } from '../../model/suggest';
import { panelsOf } from '../../model/tree';
import type { Item } from '../read/parse';
import type { CheckedDefinition } from './members';

/** Reports SVG choropleths whose data names a region that the picture lacks. */
export function checkRegions(checked: CheckedDefinition, dashboard: DashboardModel): void {
  for (const member of checked.visualizations) {
    const svg = member.type === 'splunk.choropleth.svg' && markupOf(member.options.svg);
    if (!svg) continue;
    const flag = (message: string, fix: string) =>
      checked.flag(member, { code: 'invalid-region', message: `${member.name} ${message}`, fix });
    let ids: string[];
    try {
      ids = regionsIn(svg);
    } catch (error) {
      flag(`has an SVG that is not well-formed: ${messageOf(error)}`, 'Correct the file.');
      continue;
    }
    const panel = panelsOf(dashboard).find(({ id }) => id === member.id);
    const declared = (panel?.type === 'splunk.choropleth.svg' && panel.regions) || undefined;
    if (ids.length === 0 && (declared || member.dataSources.size > 0)) {
      flag(
        'has an SVG in which no shape has both an id and a fill.',
        'Draw each region as <path id="…" fill="…">.',
      );
      continue;
    }
    for (const region of new Set(declared ?? literalRegions(member, checked))) {
      if (ids.includes(region)) continue;
      flag(
        `colours the region "${region}", but no shape of its SVG has that id and a fill attribute.`,
        suggest(region, ids),
      );
    }
  }
}

/** Undefined for a picture that lies on a server. */
function markupOf(svg: string): string | undefined {
  const encoded = /^data:image\/svg\+xml;base64,(.*)$/s.exec(svg)?.[1];
  if (encoded !== undefined) return Buffer.from(encoded, 'base64').toString();
  return svg.trimStart().startsWith('<') ? svg.trimStart() : undefined;
}

/** Studio colours a region by replacing the `fill` attribute of the element with its id. */
function regionsIn(svg: string): string[] {
  const ids: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ attributes }) => {
    if (attributes.id && attributes.fill !== undefined) ids.push(attributes.id);
  });
  parser.write(svg).close();
  return ids;
}

/** The regions that the options or static rows name; Studio reads the first column of text. */
function literalRegions({ options, dataSources }: Item, { root }: CheckedDefinition): string[] {
  if (isArray(options.areaIds)) return options.areaIds.map(String);
  const source = root.dataSources.get(asString(dataSources.get('primary')));
  const { fields = [], columns = [] } = source?.options.data ?? {};
  const name = /seriesByName\(["'](.*?)["']\)/.exec(asString(options.areaIds))?.[1];
  const column = columns.find((cells, i) =>
    name === undefined ? cells.some((cell) => Number.isNaN(Number(cell))) : fields[i] === name,
  );
  return (column ?? []).flatMap((cell) => (cell === null ? [] : String(cell)));
}
