import { overlap } from '../../layout/rect';
import type { Rect } from '../../model/values';
import type { Member, CheckedDefinition } from './members';

/** These are drawn behind or over other panels on purpose. */
const LAYERS = /^splunk\.(rectangle|ellipse|image|markdown|singlevalueicon)$/;
const ABSOLUTE_ONLY = /^(splunk\.(ellipse|singlevalueicon)|abslayout\.line)$/;

/** Reports panels that cover each other, leave the canvas, or do not suit a grid layout. */
export function checkOverlaps({ layouts, visualizations, inputs, flag }: CheckedDefinition): void {
  const members = new Map([...visualizations, ...inputs].map((member) => [member.id, member]));
  for (const layout of layouts) {
    const isGrid = layout.type === 'grid';
    const { width, height } = layout.options;
    const solid: { member: Member; rect: Rect }[] = [];
    for (const entry of layout.structure) {
      const member = members.get(entry.item);
      if (!member) continue;
      const { type } = member;
      if (isGrid && ABSOLUTE_ONLY.test(type)) {
        const message = `${member.name} is a ${type}, which a grid layout does not offer.`;
        flag(member, { code: 'unsupported', message, fix: "Use splunk: { layout: 'absolute' }." });
      }
      if (entry.type === 'line' || (!isGrid && LAYERS.test(type))) continue;
      const rect = entry.position as Rect;
      if (!isGrid && (rect.x + rect.w > Number(width) || rect.y + rect.h > Number(height))) {
        flag(member, {
          code: 'off-canvas',
          message: `${member.name} reaches beyond the canvas of ${width} by ${height} pixels.`,
          fix: 'Move it, or enlarge splunk.canvas.',
          severity: 'warning',
        });
      }
      // Panels that take turns may share a place.
      const hasRule = Object.keys(member.containerOptions.visibility.json).length > 0;
      if (!isGrid && (hasRule || member.json.hideWhenNoData === true)) continue;
      const covered = solid.find((other) => overlap(other.rect, rect));
      if (covered) {
        flag(member, {
          code: 'overlap',
          message: `${member.name} overlaps "${covered.member.id}".`,
          fix: 'Move one of them. If that is meant, set splunk: { strict: false } on the dashboard.',
        });
      }
      solid.push({ member, rect });
    }
  }
}
