import { formatRgb } from 'culori';

/** Markup that is safe to put in the page. Everything else that `html` is given is text. */
export class Html {
  constructor(readonly markup: string) {}
}

type Part = Html | string | number | false | undefined | readonly Part[];

const ENTITIES = new Map(
  Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }),
);

/** A template that escapes its values. Lists are joined; `false` and `undefined` leave nothing. */
export function html(strings: TemplateStringsArray, ...values: readonly Part[]): Html {
  return new Html(strings.reduce((done, next, i) => done + markupOf(values[i - 1]) + next));
}

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (part === false || part === undefined) return '';
  if (typeof part === 'object') return part.map(markupOf).join('');
  return String(part).replace(/[&<>"']/g, (character) => ENTITIES.get(character) ?? '');
}

/** A `style` attribute's value. A number is pixels. */
export function css(properties: Readonly<Record<string, string | number | undefined>>): string {
  const written = (value: string | number) =>
    typeof value === 'number' ? `${Math.round(value * 100) / 100}px` : value;
  return Object.entries(properties)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}:${written(value)}`))
    .join(';');
}

/** Undefined for anything but a colour, so that no other text of a payload reaches a style. */
export function cssColor(text = '', opacity = 1): string | undefined {
  const color = formatRgb(text);
  if (!color || opacity >= 1) return color;
  return `color-mix(in srgb, ${color} ${Math.max(0, opacity) * 100}%, transparent)`;
}
