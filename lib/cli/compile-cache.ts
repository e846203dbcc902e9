import Module from 'node:module';

/** From Node 22, the bytecode of each module that loads after this call is kept for the next run. */
export function useCompileCache(): void {
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
}
