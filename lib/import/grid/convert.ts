import { asArray, asObject, asString, isObject, type JsonObject } from '../../model/json';
import type { Converter, Draft } from '../converter';
import { slugOf, uniqueNames } from '../names';
import type { Note } from '../note';
import { SourceError } from '../read/limits';
import type { Element } from '../tree';
import { apart, areaOf, lastColumnOf } from './areas';
import { panelOf } from './cells';
import { othersIn, textOf } from './data';

const MOST_COLUMNS = 48;

/** Grid dashboards: `pages`, each a grid of cells that hold their own numbers. */
export const gridConverter: Converter = {
  recognises: (data) => asObject(data).pages === null || isObject(asObject(data).pages),
  convert: (data) => [draftOf(asObject(data))],
};

function draftOf(file: JsonObject): Draft {
  const pages = Object.entries(asObject(file.pages)).map(([key, value]) => {
    const page = asObject(value);
    return { key, page, title: textOf(page.title) ?? key, description: textOf(page.description) };
  });
  const [first] = pages;
  if (!first)
    throw new SourceError('"pages" is empty. Indent a page under it, with a grid and cells.');

  const notes = othersIn(file, ['pages', 'title', 'description']).map((text): Note => ({
    effect: 'changed',
    text,
  }));
  const claim = uniqueNames('-');
  const isTabbed = pages.length > 1;
  const children = pages.map(({ key, page, title, description }): Element => {
    const grid = gridOf(key, page, claim, notes);
    if (!isTabbed) return grid;
    const text = [title !== key && `## ${title}`, description].filter(Boolean).join('\n\n');
    const id = claim(slugOf(key) || 'page');
    const heading = {
      construct: 'Panel',
      id: claim(`${id}-heading`),
      props: { type: 'markdown', text },
    };
    return {
      construct: 'Tab',
      id,
      props: { title: key },
      children: text ? [heading, grid] : [grid],
    };
  });
  const props = {
    title: textOf(file.title) ?? first.title,
    description: textOf(file.description) ?? (isTabbed ? undefined : first.description),
  };
  return { props, children, target: { platform: 'splunk' }, isPortable: true, notes };
}

function gridOf(
  key: string,
  page: JsonObject,
  claim: (id: string) => string,
  notes: Note[],
): Element {
  const grid = asObject(page.grid);
  const cells = asArray(page.cells ?? grid.cells).map((value, i) => {
    const place = `Page "${key}", cell ${i + 1}`;
    return { cell: asObject(value), place, area: areaOf(asObject(value).pos, place) };
  });
  if (cells.length === 0)
    throw new SourceError(`Page "${key}" has no "cells". Add a list of them.`);
  notes.push(
    ...othersIn(page, ['title', 'description', 'grid', 'cells']).map((note): Note => ({
      effect: 'changed',
      text: `Page "${key}": ${note}`,
    })),
  );

  const needed = Math.max(...cells.map(({ area }) => lastColumnOf(area)));
  const columns = Number(grid.columns ?? needed);
  if (!Number.isInteger(columns) || columns < needed || columns > MOST_COLUMNS) {
    throw new SourceError(
      `Page "${key}" has ${JSON.stringify(grid.columns ?? needed)} columns, and its cells reach column ${needed}. ` +
        `Give grid.columns a whole number that holds them, of at most ${MOST_COLUMNS}.`,
    );
  }
  const areas = apart(cells.map(({ area }) => area));
  const children = cells.map(({ cell, place, area }, i): Element => {
    const title = textOf(cell.title);
    const id = claim(slugOf(title ?? '') || slugOf(asString(cell.type)) || 'cell');
    const note = (sentence: string) =>
      notes.push({ effect: 'changed', text: `${place}: ${sentence}`, panels: [id] });
    if (areas[i] !== area) note('It lay over an earlier cell, and moved to the end of the page.');
    const { type, ...props } = panelOf(cell, place, note);
    return { construct: 'Panel', id, props: { type, title, cell: areas[i], ...props } };
  });
  return {
    construct: 'Grid',
    id: claim(`${slugOf(key) || 'page'}-grid`),
    props: { columns },
    children,
  };
}
