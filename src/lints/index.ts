// The driver's entry points into the attribute checks, feature gates and lints, in the order in which it calls them.

import { checkFeatureGates } from '../check/gates/after-expansion.ts';
import type { Session } from '../options/session.ts';
import type { Crate } from '../syntax/ast.ts';
import { earlyLints } from './early/pass.ts';

export { configureCrate } from '../check/attrs/crate-config.ts';
export { checkAttributesAndStability, checkAttributesOfItems } from '../check/attrs/index.ts';
export { emitDelayedLints, parseAttributes } from '../check/attrs/lowered.ts';
export { checkProcMacros } from '../check/attrs/proc-macros.ts';
export { checkMacroCallAttrs } from '../check/attrs/validate.ts';
export { bodyLints } from './bodies/pass.ts';
export { preExpansionLints } from './early/pre-expansion.ts';
export { lateLints } from './late/pass.ts';
export { readLintLevels } from './late-levels.ts';

/** Between name resolution and lowering. */
export function earlyChecks(sess: Session, crate: Crate): void {
  checkFeatureGates(sess, crate);
  earlyLints(sess, crate);
}
