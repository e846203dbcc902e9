import { asObject, asString, isArray, omit, type Json, type JsonObject } from '../model/json';
import { isComposite, nameOf, panelIn, PLACEMENT, type Change } from './changes';
import { below, readEntries, type IgnoredPaths } from './ignore-entries';
import type { Format, Outline } from './platform';

/** The fields of a dashboard that are left to the server. */
export class Ignored {
  /** `wanted` is the code's outline, whose titles the entries go by. */
  static from(entries: readonly string[], dashboardId: string, wanted: Outline, format: Format) {
    if (entries.length === 0) return new Ignored(undefined, wanted, format);
    const panels = Object.keys(wanted.panels).map((id) => named(id, wanted));
    return new Ignored(readEntries(entries, dashboardId, panels), wanted, format);
  }

  constructor(
    private readonly pathsIn: IgnoredPaths | undefined,
    private readonly wanted: Outline,
    private readonly format: Format,
  ) {}

  get isEmpty(): boolean {
    return !this.pathsIn;
  }

  /** A panel that the code has and the server lacks is always written. */
  covers({ kind, panel, path }: Change): boolean {
    if (!this.pathsIn || kind === 'added') return false;
    return this.#isAmong(this.pathsIn(panel && named(panel.id, this.wanted, panel.title)), path);
  }

  /** An outline without the ignored fields. */
  mask(outline: Outline): Outline {
    const { pathsIn } = this;
    if (!pathsIn) return outline;
    const panels = Object.entries(outline.panels).flatMap(([id, panel]) => {
      const ignored = pathsIn(named(id, this.wanted, asString(panel.title)));
      if (!panelIn(this.wanted, id) && this.#isAmong(ignored, [])) return [];
      const fields = omit(panel, ...PLACEMENT);
      const placement = this.#isAmong(ignored, ['position'])
        ? {}
        : omit(panel, ...Object.keys(fields));
      return [[id, { ...asObject(this.#without(ignored, fields, [])), ...placement }] as const];
    });
    const settings = asObject(this.#without(pathsIn(undefined), outline.settings, []));
    return { settings, panels: Object.fromEntries(panels) };
  }

  /** Undefined if nothing is left, so that an ignored field takes its empty parents with it. */
  #without(ignored: readonly string[], value: Json | undefined, path: string[]): Json | undefined {
    if (!isComposite(value)) return this.#isAmong(ignored, path) ? undefined : value;
    const members = Object.entries(value as JsonObject)
      .map(([key, member]) => [key, this.#without(ignored, member, [...path, key])] as const)
      .filter(([, member]) => member !== undefined);
    if (members.length === 0) return undefined;
    return isArray(value) ? members.map(([, item]) => item!) : Object.fromEntries(members);
  }

  /** A field answers to the name that `dashform plan` prints, and to its path in Terraform's plan. */
  #isAmong(ignored: readonly string[], path: readonly string[]): boolean {
    if (ignored.length === 0) return false;
    const names = path.length > 0 ? [nameOf(path, this.format), path.join('.')] : [];
    return ignored.some(
      (start) => start === '' || names.some((name) => below(name, start) !== undefined),
    );
  }
}

/** A panel goes by its title in the code, as its title on the server may be what is ignored. */
function named(id: string, wanted: Outline, otherTitle = '') {
  return { id, title: asString(panelIn(wanted, id)?.title) || otherTitle || id };
}
