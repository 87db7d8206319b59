import { unique } from '../../kernel/collections.ts';
import { type Refusal, refuse } from '../../kernel/refusal.ts';
import { editFor } from './catalog.ts';

/** One failed edit, and where. */
export interface Failure {
  readonly code: string;
  readonly field: string;
  /** The line's place in its voucher. A failure of the voucher's own fields is shown on its first. */
  readonly line: number;
  /** The figures or the record behind it. */
  readonly detail: string;
}

export function failure(code: string, field: string, detail = '', line = 0): Failure {
  return { code, field, line, detail };
}

/** The failures of those checks that did not pass. */
export function failuresOf(...checks: readonly (Failure | false | null | undefined | '')[]): Failure[] {
  return checks.filter((check) => typeof check === 'object' && check !== null);
}

export function isFatal({ code }: Pick<Failure, 'code'>): boolean {
  return editFor(code).severity === 'Error';
}

export function describeFailure({ code, detail }: Pick<Failure, 'code' | 'detail'>): string {
  return [editFor(code).message, detail].filter(Boolean).join(' ');
}

/** What stopped a batch or voucher, for its history. */
export function describeFatal(failures: readonly Failure[]): string {
  return unique(failures.filter(isFatal).map(({ code }) => `${code}: ${editFor(code).message}`)).join(' ');
}

type Place = Pick<Refusal, 'field' | 'link' | 'cure'> & { readonly detail?: string };

export function refusalOf(code: string, { detail = '', ...place }: Place = {}): Refusal {
  return { message: `${code}: ${describeFailure({ code, detail })}`, cure: editFor(code).cure, ...place };
}

/** Ends the command on an edit. */
export function stop(code: string, place?: Place): never {
  return refuse(refusalOf(code, place));
}

/** Ends the command on the first fatal failure, at its field under `base`. */
export function stopOnFatal(failures: readonly Failure[], base: readonly (string | number)[] = []): void {
  const first = failures.find(isFatal);
  if (first) stop(first.code, { field: [...base, first.field], detail: first.detail });
}

export function isPrintable(text: string, maxLength: number): boolean {
  return text.length <= maxLength && !/\p{C}/u.test(text);
}

export function isDocumentNumber(text: string): boolean {
  return /^[A-Z0-9 /*-]{1,8}$/i.test(text);
}
