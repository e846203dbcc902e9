import type { Construct } from 'constructs';
import type { CompiledStack } from '../synth/compile-stack';

/** A way for Terraform to deploy a stack's documents. */
export interface Engine {
  /** Adds the providers and resources. */
  declare(scope: Construct, compiled: CompiledStack): void;
  /** Writes what must lie beside the stack's Terraform JSON. */
  install?(folder: string): void;
}
