import type { Problem } from '../../model/diagnostic';
import { omit, type JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { definitionOf } from '../saved-objects/definitions';
import { besideApi } from '../saved-objects/features';
import { decoded, objectAt, valueAt } from '../saved-objects/objects';
import { savedObjectOf } from '../saved-objects/saved-object';
import { declaredTimeField } from '../saved-objects/source-info';
import { storedVersionOf } from '../saved-objects/versions';
import { chartOf } from './charts';
import type { ChartType } from './charts/chart';
import type { Scope } from './scope';

/**
 * Defines a chart as a visualization in the library, and gives the `config` that shows it. That is
 * a saved object on every version, since the Visualizations API takes no ES|QL.
 */
export function libraryPanelOf(id: string, panel: PanelModel<ChartType>, scope: Scope): JsonObject {
  const { title = '', description = '' } = panel;
  const chart = chartOf(panel, scope.forSavedObject());
  const version = storedVersionOf(scope.target);
  const options = {
    hasRawSettings: true,
    timeField: declaredTimeField(panel),
    report: (problem: Problem) =>
      scope.report(version === scope.version ? problem : besideApi(problem)),
  };
  const { attributes: dashboard } = savedObjectOf(
    { panels: [{ id, type: 'vis', config: omit(chart, 'hide_title') }] },
    { version, dependencies: scope.dependencies, optionsOf: () => options },
  );
  const lens = objectAt(decoded(valueAt(dashboard, 'panelsJSON')), '0.embeddableConfig.attributes');
  const attributes = { ...lens, title: title || id, description };
  const liveId = scope.idInSpace(id);
  scope.need({
    type: 'lens',
    id: liveId,
    body: definitionOf({ type: 'lens', attributes }, version),
  });
  // Without texts of its own, the panel would show the library's, and with them the stamp.
  return { title, description, hide_title: chart.hide_title, ref_id: liveId };
}
