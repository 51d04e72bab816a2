// Errors in the form and the place of return type notation, `method(..)`.

import type { DiagCtxt } from '../../../diagnostics/context.ts';
import { addFeatureNotes } from '../../../options/feature-error.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import type { LoweringCtxt } from '../context.ts';

export function reportMisplacedNotation(dcx: DiagCtxt, span: Span): void {
  dcx.error(span, 'return type notation not allowed in this position yet').emit();
}

function describeMistake({ inputs, inputsSpan, output }: ast.ParenthesizedArgs): {
  span: Span;
  message: string;
  advice: string;
} {
  if (inputs.length > 0) {
    return {
      span: inputsSpan,
      message: 'argument types not allowed with return type notation',
      advice: 'remove the input types',
    };
  }
  if (output.kind === 'Ty') {
    return {
      span: inputsSpan.shrinkToHi().to(output.ty.span),
      message: 'return type not allowed with return type notation',
      advice: 'use the right argument notation and remove the return type',
    };
  }
  return {
    span: inputsSpan,
    message: 'return type notation arguments must be elided with `..`',
    advice: 'use the correct syntax by adding `..` to the arguments',
  };
}

export function reportMalformedNotation({ dcx, sess }: LoweringCtxt, args: ast.ParenthesizedArgs): void {
  const { span, message, advice } = describeMistake(args);
  const diag = dcx
    .error(span, message)
    .suggest(args.inputsSpan.to(span), advice, '(..)', 'MachineApplicable', 'verbose');
  if (!sess.features.enabled('return_type_notation') && sess.isNightly)
    addFeatureNotes(sess, diag, 'return_type_notation');
  diag.emit();
}
