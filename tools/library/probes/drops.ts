// Asks rustc which types implement `Drop`, and which of their parameters may dangle when it runs.

import { type Generics, type Param, splitOutside, substitute } from '../signature.ts';
import { type Adt, typeOf, WITH_DEPENDENCIES } from './fields.ts';
import { askEach, errorsIn, probeFn } from './rustc.ts';

/** It borrows, and has no destructor. */
const BORROWER = "pub struct Borrower<'a>(&'a u8);";

const BATCH = { prelude: `${WITH_DEPENDENCIES.prelude} ${BORROWER} fn need_drop<T: ?Sized + Drop>() {}` };

/** The bounds that `Borrower` lacks are assumed; those about lifetimes and size are left out. */
function withBorrower({ params, predicates }: Generics, borrowed: Param, by: string): Generics {
  const inline = params.filter(({ kind }) => kind === 'type').map(({ declared }) => declared);
  const assumed = [...inline, ...predicates].flatMap((predicate) => {
    const [subject, bounds = ''] = splitOutside(
      predicate.replace(/\b([A-Z]\w*)::Item\b/g, '<$1 as Iterator>::Item'),
      ': ',
    );
    const traits = splitOutside(bounds, ' + ').filter((bound) => !/^'|Sized$/.test(bound));
    return traits.map((bound) => `for<'x> ${substitute(`${subject}: ${bound}`, borrowed.name, by)}`);
  });
  const others = params.filter((param) => param !== borrowed);
  return {
    params: others.map((param) => (param.kind === 'const' ? param : { ...param, declared: param.name })),
    predicates: assumed,
  };
}

/** A value is dropped after what its parameter borrows. That is E0597, unless the parameter may dangle. */
function danglingProbe(adt: Adt, param: Param): string {
  const by = param.kind === 'lifetime' ? "'x" : "Borrower<'x>";
  const make = `make: for<'x> fn(&'x u8) -> ${substitute(typeOf(adt), param.name, by)}`;
  return probeFn(withBorrower(adt.generics, param, by), make, 'let value; let byte = 0; value = make(&byte);');
}

const borrowingParams = (adt: Adt): Param[] => adt.generics.params.filter(({ kind }) => kind !== 'const');

/** For each type with a `Drop` impl, the positions of the parameters that may dangle. */
export function probeDrops(adts: readonly Adt[]): Map<Adt, number[]> {
  const hasDrop = (adt: Adt): string[] => [probeFn(adt.generics, '', `need_drop::<${typeOf(adt)}>();`)];
  const dropped = askEach(adts, hasDrop, BATCH)
    .filter(([, [answers]]) => !answers.some(({ message }) => /: std::ops::Drop` is not satisfied/.test(message)))
    .map(([adt]) => adt);
  const probesOf = (adt: Adt): string[] => borrowingParams(adt).map((param) => danglingProbe(adt, param));
  return new Map(
    askEach(dropped, probesOf, BATCH).map(([adt, answers]) => {
      const dangling = borrowingParams(adt).filter((_, index) => errorsIn(answers[index]).length === 0);
      return [adt, dangling.map((param) => adt.generics.params.indexOf(param))];
    }),
  );
}
