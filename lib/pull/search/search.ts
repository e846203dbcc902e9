import type { DashboardModel } from '../../model/dashboard';
import type { SourceLocation } from '../../model/diagnostic';
import { isArray, sameJson } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { forPlatform, panelsOf } from '../../model/tree';
import { platformOf } from '../../platforms';
import type { Outline } from '../../reconcile/platform';
import type { Compiled, DocumentCompiler } from '../compiler';
import { withEdits, type Edit, type PropEdit } from '../edits';
import { changedFields, keyOf, type FieldChange } from '../fields';
import { startsWith } from '../paths';

/** Why edits that would be right cannot be written. */
export interface Obstacle {
  readonly reason: string;
  /** @default - where the construct is created */
  readonly location?: SourceLocation;
}

/** `earlier` are the edits that will be written before these. */
export type ObstacleFinder = (
  edits: readonly Edit[],
  earlier: readonly Edit[],
) => Obstacle | undefined;

/** Edits that stand or fall together. */
export interface Solution {
  readonly edits: readonly Edit[];
  readonly obstacle?: Obstacle;
}

/** Edits, with what they would make of the dashboard. */
export interface Trial extends Compiled {
  readonly edits: readonly Edit[];
  readonly dashboard: DashboardModel;
  /** What they change, beyond the edits that were accepted before. */
  readonly effect: readonly FieldChange[];
  readonly isValid: boolean;
}

/** The search for the edits that give one document the outline that is wanted. */
export class Search {
  readonly solutions: Solution[] = [];
  /** The fields that were edited on the server, by key. */
  readonly goals: ReadonlyMap<string, FieldChange>;
  /** The dashboard with the edits so far, and its outline. */
  dashboard: DashboardModel;
  outline: Outline;
  readonly #open: Set<string>;
  readonly #explained = new Set<string>();

  constructor(
    readonly compiler: DocumentCompiler,
    readonly code: Outline,
    readonly wanted: Outline,
    private readonly obstacleTo: ObstacleFinder,
    private readonly halfKnown: readonly string[],
  ) {
    this.goals = new Map(changedFields(code, wanted).map((goal) => [keyOf(goal), goal]));
    this.#open = new Set(this.goals.keys());
    this.dashboard = compiler.dashboard;
    this.outline = compiler.unchanged.outline;
  }

  get target() {
    return this.compiler.document.target;
  }

  /** The goals that no edit has met or explained yet. */
  get openGoals(): FieldChange[] {
    return [...this.#open].map((key) => this.goals.get(key)!);
  }

  /** The goals that the writable edits meet. */
  get metGoals(): FieldChange[] {
    const isMet = (key: string) => !this.#open.has(key) && !this.#explained.has(key);
    return [...this.goals].flatMap(([key, goal]) => (isMet(key) ? goal : []));
  }

  /** The panels of the code, by their ids on the server. */
  panels(dashboard = this.dashboard): Map<string, PanelModel> {
    const { panelId } = platformOf(this.target);
    const panels = panelsOf(forPlatform(dashboard, this.target.platform));
    return new Map(panels.map((panel) => [panelId(panel), panel]));
  }

  /** Whether a change gives a field the value that it is still waiting for. */
  meetsGoal(change: FieldChange): boolean {
    const key = keyOf(change);
    return this.#open.has(key) && sameJson(change.after, this.goals.get(key)!.after);
  }

  countMet(effect: readonly FieldChange[]): number {
    return effect.filter((change) => this.meetsGoal(change)).length;
  }

  /** Whether a change spoils a field that already has the server's value. */
  undoesGoal(change: FieldChange): boolean {
    const goal = this.goals.get(keyOf(change));
    return goal !== undefined && sameJson(change.before, goal.after);
  }

  /** Whether an earlier search found props for only a part of this panel's edits. */
  isHalfKnown(panelId: string | undefined): boolean {
    return panelId !== undefined && this.halfKnown.includes(panelId);
  }

  /** Whether an edit is within a list that was replaced, where its index means another item. */
  hasReplacedListAround({ node, path }: PropEdit): boolean {
    return this.writableEdits.some(
      (edit) =>
        'path' in edit &&
        edit.node.origin === node.origin &&
        isArray(edit.value) &&
        startsWith(path, edit.path),
    );
  }

  try(edits: readonly Edit[]): Trial {
    const dashboard = withEdits(this.dashboard, edits);
    const compiled = this.compiler.compile(dashboard);
    const effect = changedFields(this.outline, compiled.outline);
    return { ...compiled, edits, dashboard, effect, isValid: !this.compiler.newErrorIn(compiled) };
  }

  canWrite({ edits }: Trial): boolean {
    return !this.obstacleTo(edits, this.writableEdits);
  }

  /**
   * Keeps a trial's edits, and returns true. If they cannot be written, they still explain their
   * goals, so that no other edit hides the prop that users must change.
   */
  accept({ edits, dashboard, outline, effect }: Trial): boolean {
    const obstacle = this.obstacleTo(edits, this.writableEdits);
    this.solutions.push({ edits, obstacle });
    for (const change of effect) {
      const key = keyOf(change);
      if (this.meetsGoal(change)) {
        this.#open.delete(key);
        if (obstacle) this.#explained.add(key);
      } else if (!obstacle && this.undoesGoal(change)) this.#open.add(key);
    }
    if (!obstacle) [this.dashboard, this.outline] = [dashboard, outline];
    return !obstacle;
  }

  get writableEdits(): Edit[] {
    return this.solutions.flatMap(({ edits, obstacle }) => (obstacle ? [] : edits));
  }
}
