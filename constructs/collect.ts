import type { Construct } from 'constructs';
import type { z } from 'zod';
import { checkLayout } from '../lib/layout/check';
import { check } from '../lib/model/check';
import { dashboardSchema, type DashboardModel } from '../lib/model/dashboard';
import type { InputModel, NativeInputModel } from '../lib/model/dashboard';
import type { Problem, Report } from '../lib/model/diagnostic';
import { groupSchemas, type GroupModel, type LayoutNode } from '../lib/model/group';
import { inputSchema, nativeInputSchema } from '../lib/model/interaction';
import { asObject, asString } from '../lib/model/json';
import { panelSchema } from '../lib/model/panel';
import { copyOf, describe } from './any-value';
import { embedFile } from './read-asset';
import { declarationOf, type Declaration } from './declaration';
import { toPlainData } from './plain-data';

interface Declared extends Declaration {
  readonly construct: Construct;
}

/** The checked model of each dashboard below `stack`. Invalid parts are reported and left out. */
export function collectDashboards(stack: Construct, report: Report): DashboardModel[] {
  const checkId = idChecker('dashboard of this stack', report);
  return declaredIn(stack).flatMap((child) => {
    if (child.kind !== 'dashboard') return reportMisplaced(child, 'a Dashboard', report);
    const isUnique = checkId(child);
    const dashboard = collectDashboard(child, report);
    return isUnique && dashboard ? dashboard : [];
  });
}

export function checkProps<Schema extends z.ZodType>(
  { props, origin }: Pick<Declaration, 'props' | 'origin'>,
  schema: Schema,
  report: Report,
): z.output<Schema> | undefined {
  const onProblem = (problem: Problem) => report(origin, problem);
  const { data, problems } = toPlainData(props);
  problems.forEach(onProblem);
  return problems.length > 0 ? undefined : check(schema, data, onProblem);
}

function collectDashboard(dashboard: Declared, report: Report): DashboardModel | undefined {
  const inputs: InputModel[] = [];
  const nativeInputs: NativeInputModel[] = [];
  const checkPanelId = idChecker('panel of this dashboard', report);
  const checkTabId = idChecker('tab of this dashboard', report);
  const checkInputId = idChecker('input of this dashboard', report);

  const collectInput = (input: Declared, tab?: string) => {
    const node = {
      id: input.id,
      origin: input.origin,
      order: inputs.length + nativeInputs.length,
      tab,
    };
    if (asString(asObject(copyOf(input.props)).type).startsWith('input.')) {
      const settings = checkProps(input, nativeInputSchema, report);
      if (checkInputId(input) && settings) nativeInputs.push({ ...settings, ...node });
    } else {
      const settings = checkProps(input, inputSchema, report);
      if (checkInputId(input) && settings) inputs.push({ ...settings, ...node });
    }
  };

  const collectChildren = (parent: Declared, tab?: string): LayoutNode[] =>
    declaredIn(parent.construct).flatMap((child): LayoutNode[] => {
      const { kind, id, origin } = child;
      if (kind === 'stack' || kind === 'dashboard') {
        return reportMisplaced(child, 'a DashboardStack', report);
      }
      if (kind === 'input') {
        collectInput(child, tab);
        return [];
      }
      if (kind === 'panel') {
        const settings = checkProps(child, panelSchema, report);
        for (const inner of declaredIn(child.construct))
          reportMisplaced(inner, 'a Row or card', report);
        if (!checkPanelId(child) || !settings) return [];
        return [embedFile({ node: 'panel', id, origin, ...settings }, report)];
      }
      if (kind === 'tab' && parent !== dashboard)
        return reportMisplaced(child, 'a Dashboard', report);
      if (kind === 'tab') checkTabId(child);
      const settings = checkProps(child, groupSchemas[kind], report);
      const children = collectChildren(child, kind === 'tab' ? id : tab);
      return [{ node: 'group', type: kind, id, origin, children, ...settings } as GroupModel];
    });

  const settings = checkProps(dashboard, dashboardSchema, report);
  const children = collectChildren(dashboard);
  if (children.some(({ type }) => type === 'tab')) {
    for (const child of children.filter(({ type }) => type !== 'tab')) {
      reportMisplaced(child, 'a Tab, as this dashboard has tabs', report);
    }
  }
  if (!settings) return undefined;
  const { id, origin } = dashboard;
  const model = { id, origin, inputs, nativeInputs, children, ...settings };
  checkLayout(model, report);
  return model;
}

/** The nearest dashform constructs below `scope`. The search goes on inside users' own constructs. */
function declaredIn(scope: Construct): Declared[] {
  return scope.node.children.flatMap((construct) => {
    const declaration = declarationOf(construct);
    return declaration ? { construct, ...declaration } : declaredIn(construct);
  });
}

function reportMisplaced(
  { id, origin }: Pick<Declared, 'id' | 'origin'>,
  parent: string,
  report: Report,
) {
  report(origin, {
    code: 'misplaced',
    message: `"${id}" cannot stand here.`,
    fix: `Create it inside ${parent}.`,
  });
  return [];
}

/** Returns a function that tells whether an id is usable, and reports it if not. */
function idChecker(noun: string, report: Report): (declaration: Declaration) => boolean {
  const taken = new Map<string, Declaration>();
  return (declaration) => {
    const { id, givenId, origin } = declaration;
    if (typeof givenId !== 'string' || id === '' || id === '__proto__') {
      const message = `${describe(givenId)} cannot be an id.`;
      report(origin, { code: 'invalid-id', message, fix: "Give a name such as 'errors'." });
      return false;
    }
    const first = taken.get(id)?.origin;
    if (!first) {
      taken.set(id, declaration);
      return true;
    }
    const place = first.location ? `${first.location.file}:${first.location.line}` : first.path;
    const message = `Another ${noun} has the id "${id}", at ${place}.`;
    report(origin, { code: 'duplicate-id', message, fix: 'Give one of them another id.' });
    return false;
  };
}
