import { describeWith, type Need } from '../support/needs';
import { findProgram } from '../support/tools';

/**
 * Runs a group of tests under each supported Terraform. Give `env` to `userProject`, and both
 * `terraform` and `cdktf` in its shell are that one.
 */
export function describeEachTerraform(...needs: Need[]) {
  return (name: string, body: (env: Record<string, string>) => void) => {
    for (const program of ['Terraform 1.11', 'Terraform 1.15', 'OpenTofu'] as const) {
      describeWith(program, ...needs)(`${name}, under ${program}`, () =>
        body({ TERRAFORM_BINARY_NAME: findProgram(program) }),
      );
    }
  };
}
