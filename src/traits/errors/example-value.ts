// An expression of a given type, for a suggestion that has to supply one.

import { boxedTy, isDiagnosticAdt } from '../../types/classify.ts';
import { hasFlags } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_NON_REGION_INFER, type ParamEnv, type Ty } from '../../types/ty.ts';
import { isCopy, typeImplements } from '../queries.ts';

const EXAMPLES: Partial<Record<Ty['kind'], string>> = {
  Bool: 'false',
  Char: "'x'",
  Int: '42',
  Uint: '42',
  Float: '3.14159',
  Slice: '[]',
};

/** Undefined for a type that has no value. */
export function exampleValue(tcx: TyCtxt, env: ParamEnv, ty: Ty): string | undefined {
  const around = (before: string, parts: readonly Ty[], after = ''): string | undefined => {
    const values = parts.map((part) => exampleValue(tcx, env, part));
    return values.includes(undefined) ? undefined : before + values.join(', ') + after;
  };
  switch (ty.kind) {
    case 'Never':
    case 'Error':
      return undefined;
    case 'Ref':
      return ty.pointee.kind === 'Str' ? '""' : around(ty.mutable ? '&mut ' : '&', [ty.pointee]);
    case 'Tuple':
      return around('(', ty.elements, ty.elements.length === 1 ? ',)' : ')');
    case 'Array':
      if (ty.length.kind !== 'ConstValue') break;
      if (ty.length.value > 1n && !hasFlags(ty, HAS_NON_REGION_INFER) && !isCopy(tcx, env, ty.element)) break;
      return ty.length.value === 0n ? '[]' : around('[', [ty.element], `; ${ty.length.value}]`);
    case 'Adt':
      if (boxedTy(tcx, ty)) return around('Box::new(', [typeAt(ty.args, 0)], ')');
      if (isDiagnosticAdt(tcx, ty, 'Result')) return around('Ok(', [typeAt(ty.args, 0)], ')');
      if (isDiagnosticAdt(tcx, ty, 'Vec')) return 'vec![]';
      if (isDiagnosticAdt(tcx, ty, 'Option')) return 'None';
      if (!hasFlags(ty, HAS_NON_REGION_INFER) && typeImplements(tcx, env, ty, tcx.getDiagnosticItem('Default')))
        return 'Default::default()';
      break;
    default:
  }
  return EXAMPLES[ty.kind] ?? '/* value */';
}
