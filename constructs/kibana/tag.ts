import type { TagModel } from '../../lib/model/kibana';
import { copyOf } from '../any-value';

export interface TagProps {
  /**
   * Such as `'#2f81f7'`.
   * @default - one that follows from the name
   */
  readonly color?: `#${string}`;
  /**
   * What the tag is for. The ownership stamp is added to it.
   * @default - none
   */
  readonly description?: string;
  /**
   * The id on the server. Give it to take over an existing tag, or to keep one through a rename.
   * @default - the name in lower case, after `<space>--` outside the default space
   */
  readonly id?: string;
}

/** A tag in Kibana, for a dashboard's `kibana.tags`. */
export class Tag {
  /** A tag that is deployed ahead of each dashboard that has it. */
  static define(name: string, props: TagProps = {}): Tag {
    return new Tag({ ...copyOf(props), name });
  }

  private constructor(private readonly model: TagModel) {}

  /** @internal */
  _toModel(): TagModel {
    return this.model;
  }
}
