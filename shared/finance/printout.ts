import type { View } from '../kernel/commands/definitions.ts';
import { officeHeading } from '../office/offices.ts';
import type { Printout, Section } from '../reports/grid.ts';

export const SIGNATURE_LINE = '_'.repeat(44);

/** Headed with this office and today's date. */
export async function printoutOf(
  view: View,
  title: string,
  subtitle: string,
  sections: readonly Section[],
): Promise<Printout> {
  return { title, office: await officeHeading(view), subtitle, date: view.today, sections };
}

/** The facts that have a value. */
export function filled(
  facts: readonly (readonly [string, string | false | null | undefined])[],
): [string, string][] {
  return facts.flatMap(([label, value]) => (value ? [[label, value]] : []));
}
