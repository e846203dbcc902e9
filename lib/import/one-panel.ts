import type { Content } from '../model/document';
import { omit } from '../model/json';
import type { PanelModel } from '../model/panel';
import type { TargetModel } from '../model/target';
import { panelsOf } from '../model/tree';
import { formatFor, platformOf } from '../platforms';
import { draftsOfText } from './detect';
import { compileFunctionFor, type PublicApi } from './evaluate';
import { stringLiteral } from './literals';
import { expression } from './print';
import { refine } from './refine';
import { Call, elementsOf, valuesIn, type Element, type Props } from './tree';

/** One panel of a live dashboard as code, and what synthesis makes of that code. */
export interface ImportedPanel {
  readonly element: Element;
  readonly model: PanelModel;
}

/** Imports a live dashboard, and returns its panels by their ids on the server. */
export function importPanels(
  content: Content,
  target: TargetModel,
  api: PublicApi,
): Map<string, Element> {
  const { xml, json } = formatFor(target).files(content);
  const draft = draftsOfText(xml ?? json!, 'dashboard')[0]!;
  const { platform, version } = target;
  const code = draft.codeFor?.(version) ?? draft;
  const versioned = { ...draft, ...code, target: { platform, version } };
  const { dashboard } = refine('dashboard', versioned, api);
  const panels = elementsOf(dashboard).filter(({ construct }) => construct === 'Panel');
  const idOf = ({ id, props }: Element) =>
    platformOf(target).panelId({ ...props, id } as PanelModel);
  // These only make sense within the rows that the import has made.
  const alone = (panel: Element) => ({
    ...panel,
    props: omit(panel.props as Content, 'span', 'height', 'cell') as Props,
  });
  return new Map(panels.map((panel) => [idOf(panel), alone(panel)]));
}

/** Undefined if synthesis refuses the panel's props. */
export function evaluatePanel(
  element: Element,
  { platform, version }: TargetModel,
  api: PublicApi,
): ImportedPanel | undefined {
  const dashboard = { construct: 'Dashboard', id: 'd', props: { title: 'D' }, children: [element] };
  const { model } = compileFunctionFor(api, { platform, version })(dashboard);
  const [panel] = model ? panelsOf(model) : [];
  return panel && { element, model: panel };
}

/** The unformatted statement that creates a panel in `scope`, and the classes that it uses. */
export function printPanel({ construct, id, props }: Element, scope: string) {
  const classes = valuesIn(props).flatMap((value) =>
    value instanceof Call && typeof value.receiver === 'string' ? value.receiver : [],
  );
  const args = [scope, stringLiteral(id), expression(props, () => undefined)];
  return {
    statement: `new ${construct}(${args.join(', ')});`,
    classes: [...new Set([construct, ...classes])],
  };
}
