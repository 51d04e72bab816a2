// Normalizes a value whole, for those who cannot go on with an alias that is still open.

import type { ParamEnv } from '../types/ty.ts';
import { reportFulfillmentErrors } from './errors/report.ts';
import type { InferCtxt } from './infer/context.ts';
import type { Cause, FulfillmentError } from './obligation.ts';
import { ObligationCtxt } from './obligation-ctxt.ts';

/** Reports the first alias that fails, if `isWorthReporting` agrees, and then gives undefined. */
export function normalizeOrReport<T>(
  infcx: InferCtxt,
  cause: Cause,
  env: ParamEnv,
  value: T,
  isWorthReporting: (error: FulfillmentError) => boolean = () => true,
): T | undefined {
  const ocx = new ObligationCtxt(infcx);
  const normalized = ocx.deeplyNormalize(cause, env, value);
  const errors = ocx.selectAllOrError();
  reportFulfillmentErrors(infcx, errors.slice(0, 1).filter(isWorthReporting));
  return errors.length > 0 ? undefined : infcx.resolve(normalized);
}
