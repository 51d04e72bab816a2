// Which rules patterns follow.

import type { Session } from './session.ts';

/** Under either feature, `&` also matches a `&mut`, or a reference that default binding modes have looked through. */
export const hasExperimentalRefPatterns = ({ features }: Session): boolean =>
  features.enabled('ref_pat_eat_one_layer_2024') || features.enabled('ref_pat_eat_one_layer_2024_structural');
