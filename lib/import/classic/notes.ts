import { worstFirst, type Note } from '../note';
import { childrenOf, type XmlNode } from '../read/xml';

type Entry = Pick<Note, 'effect' | 'text' | 'subject'> & { readonly node: XmlNode };

/** What a conversion left out or changed, each with its element in the source. */
export class Notes {
  readonly #entries: Entry[] = [];

  /** A change, which affects every panel that depends on `node`. */
  add(node: XmlNode, text: string, subject?: string): void {
    this.#entries.push({ node, text, subject, effect: 'changed' });
  }

  addWithEffect(effect: Note['effect'], node: XmlNode, text: string, subject?: string): void {
    this.#entries.push({ node, text, subject, effect });
  }

  /** Lists each child and attribute of `node` that is not among those that the caller handles. */
  addOthers(node: XmlNode, children: readonly string[], attributes: readonly string[]): void {
    for (const child of childrenOf(node).filter(({ name }) => !children.includes(name))) {
      this.add(child, `<${child.name}> in <${node.name}> was not converted.`);
    }
    for (const [name, value] of Object.entries(node.attributes)) {
      if (attributes.includes(name)) continue;
      this.add(node, `The attribute ${name} of <${node.name}> was not converted`, `"${value}"`);
    }
  }

  hasChange(node: XmlNode): boolean {
    return this.#entries.some((entry) => entry.node === node && entry.effect === 'changed');
  }

  /** Equal notes as one, the worst first, and then in the order of the source. */
  list(panelsOf: (entry: Entry) => readonly string[]): Note[] {
    const notes = new Map<string, Note>();
    for (const entry of this.#entries.toSorted((a, b) => a.node.line - b.node.line)) {
      const { node, ...note } = entry;
      const key = JSON.stringify([note.effect, note.text, note.subject]);
      const { lines = [], panels = [] } = notes.get(key) ?? {};
      notes.set(key, {
        ...note,
        lines: [...new Set([...lines, node.line])],
        panels: [...new Set([...panels, ...panelsOf(entry)])],
      });
    }
    return worstFirst([...notes.values()]);
  }
}
