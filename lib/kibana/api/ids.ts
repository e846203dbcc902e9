import type { DashboardModel, InputModel } from '../../model/dashboard';
import type { LayoutNode } from '../../model/group';
import type { Scope } from './scope';

/** What a panel, section or control was made from. A pinned control comes from the dashboard. */
export type ItemSource = LayoutNode | InputModel | DashboardModel;

/** Hands out ids. In Kibana, no two panels, sections or controls may have the same one. */
export class Ids {
  readonly sources = new Map<string, ItemSource>();

  constructor(private readonly scope: Scope) {}

  /** An id that the user chose for the server. */
  exact(id: string, source: ItemSource): string {
    if (this.sources.has(id)) {
      this.scope.at(source).report({
        code: 'duplicate-id',
        message: `Another panel, section or control has the id "${id}" in Kibana.`,
        fix: 'Give one of them another id.',
      });
    }
    this.sources.set(id, source);
    return id;
  }

  /** The construct's own id if that is free, or else with `kind` after it. */
  unique(source: ItemSource, kind: string): string {
    let id = source.id;
    while (this.sources.has(id)) id += `-${kind}`;
    return this.exact(id, source);
  }
}
