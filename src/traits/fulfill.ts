// Fulfilment: keeps the obligations that are not yet decided, and returns to them as inference goes on.

import type { InferCtxt } from './infer/context.ts';
import type { FulfillmentError, Obligation } from './obligation.ts';
import type { FulfillmentEngine } from './solver.ts';

export class FulfillmentCtxt {
  private readonly engine: FulfillmentEngine;

  constructor(readonly infcx: InferCtxt) {
    this.engine = infcx.solver.newEngine();
  }

  register(obligation: Obligation): void {
    this.engine.register(obligation);
  }

  registerAll(obligations: readonly Obligation[]): void {
    for (const obligation of obligations) this.engine.register(obligation);
  }

  pendingObligations(): Obligation[] {
    return this.engine.pendingObligations();
  }

  /** Proves what can be proved so far, and returns what fails. */
  selectWherePossible(): FulfillmentError[] {
    return this.engine.selectWherePossible();
  }

  /** As `selectWherePossible`, and if nothing fails, whatever is still undecided is an error. */
  selectAllOrError(): FulfillmentError[] {
    const errors = this.selectWherePossible();
    return errors.length > 0 ? errors : this.takeUndecided();
  }

  takeUndecided(): FulfillmentError[] {
    return this.engine.takeUndecided();
  }
}
