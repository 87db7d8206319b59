import { z } from 'zod';
import { findRepeat, getOrAdd } from '../kernel/collections.ts';
import { defineQuery, type View } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { formatMoney, simplify } from '../kernel/format.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import type { Money } from '../kernel/money.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { fraction, listOf, money, optionalText, text, year } from '../kernel/schemas.ts';
import type { Role } from '../kernel/staff.ts';
import { offices } from '../office/offices.ts';
import { defineReviewedChange } from '../office/review/reviewed-change.ts';
import { type ApplicationTerms, type DefinedProgram, termsSchema } from './defined-terms.ts';
import { lines } from './lines.ts';
import { findProgram, limitFigure, type ProgramChange, planPrograms, withLimit } from './plan-programs.ts';
import { type Program, programSlot, USUAL_TERMS } from './programs.ts';
import { loadRules, type Rules } from './rules.ts';

/** A change that an administrator proposes is reviewed by the State office. */
export const DEFINING_ROLES: readonly Role[] = ['administrator', 'state'];

const TAKEN_AS_ENTERED: ApplicationTerms = { grossFrom: 'entered', findings: [] };

const newLimit = { limit: money.nullable().default(null), limitSource: optionalText.default('') };

/** The latest edition of a program that ships with rules and an application of its own. */
function ownRulesOf(view: View, code: string): Program['editions'][number] | undefined {
  const edition = view.catalog
    .itemsIn(programSlot)
    .find((program) => program.code === code)
    ?.editions.at(-1);
  return edition && !('grossFrom' in edition) ? edition : undefined;
}

/** Such a program never takes the common application too, or one loss could be paid under both. */
function withApplication(view: View, program: DefinedProgram): DefinedProgram {
  const { grossFrom: _grossFrom, findings: _findings, ...terms } = program;
  return ownRulesOf(view, program.code) ? terms : { ...TAKEN_AS_ENTERED, ...program };
}

/** A new program takes terms and no code (PAY-C1). So does another year of one that exists. */
export const addProgram = defineReviewedChange({
  name: 'programs.add',
  title: 'Add a program',
  roles: DEFINING_ROLES,
  input: termsSchema.extend({ code: text.max(20, 'Use at most 20 characters.'), year, ...newLimit }),
  async plan(view, { limit, limitSource, ...given }) {
    const rules = await loadRules(view);
    const code = rules.codeOf(given.code) ?? given.code;
    if (simplify(code) === '') refuse({ field: ['code'], message: 'Use letters or digits.' });
    if (findProgram(rules, code, given.year))
      refuse({
        field: ['code'],
        message: `${code} already has terms for ${given.year}.`,
        cure: 'Change them instead.',
      });
    const { from: _from, to: _to, ...base } = ownRulesOf(view, code) ?? { ...USUAL_TERMS, from: 0, to: 0 };
    const program = { ...base, ...given, code, profile: { ...base.profile, ...given.profile } };
    return planPrograms(rules, [withLimit(rules, withApplication(view, program), limit, limitSource)]);
  },
});

/** What was had without cash would count as paid, and an unsigned payment as had already. */
async function requireNoLines(view: View, { code, year }: DefinedProgram): Promise<void> {
  for (const { county } of await view.scan(offices)) {
    if ((await view.scan(lines, { prefix: prefixOf(county, year, code), limit: 1 })).length === 0) continue;
    refuse({
      field: ['after', 'funds'],
      message: `${year} ${code} already has payments, so it cannot change between cash and non-cash.`,
      cure: 'Add a program with another code.',
    });
  }
}

export const adjustProgram = defineReviewedChange({
  name: 'programs.adjust',
  title: "Change a program's terms",
  roles: DEFINING_ROLES,
  input: z.object({ code: text, year, before: z.looseObject({}), after: termsSchema.partial(), ...newLimit }),
  async plan(view, { code, year, before, after: { profile, ...after }, limit, limitSource }) {
    const rules = await loadRules(view);
    const current: DefinedProgram = rules.program(code, year);
    // The form has only the checks that anyone may pick, so a program's special ones are carried over.
    const edited = profile ? { ...after, profile: { ...current.profile, ...profile } } : after;
    const program = atField(['after'], () => mergeEdit(current, before, edited));
    if ((current.funds === 'non-cash') !== (program.funds === 'non-cash'))
      await requireNoLines(view, program);
    return planPrograms(rules, [withLimit(rules, withApplication(view, program), limit, limitSource)]);
  },
});

const shorthand = z.object({
  code: text,
  name: optionalText.default(''),
  year,
  /** The built-in program whose checks and cropland factor it takes. */
  like: text,
  accountingCode: optionalText.default(''),
  limitGroup: optionalText.default(''),
  limit: money.nullable().default(null),
  unit: termsSchema.shape.unit.default('1'),
  factor: termsSchema.shape.factor.default('1'),
  sequestrationRate: fraction.nullable().default(null),
});

/** Programs as a file gives them: each like a built-in one, and replacing any terms and limit on file. */
export const definePrograms = defineReviewedChange({
  name: 'programs.define',
  title: 'Add programs from a file',
  roles: DEFINING_ROLES,
  input: z.object({ programs: listOf(shorthand) }),
  async plan(view, { programs }) {
    const repeat = findRepeat(programs, (program) => keyOf(program.code, program.year));
    if (repeat >= 0)
      refuse({ field: ['programs', repeat, 'code'], message: 'This program and year are listed twice.' });
    const rules = await loadRules(view);
    const limits = new Map<string, Money>();
    const changes = programs.map((program, position) =>
      atField(['programs', position], () => expand(view, rules, program, limits)),
    );
    return planPrograms(rules, changes);
  },
});

function expand(
  view: View,
  rules: Rules,
  input: z.output<typeof shorthand>,
  limits: Map<string, Money>,
): ProgramChange {
  const { like, limit, ...given } = input;
  const { code, year, sequestrationRate } = given;
  const program = withApplication(view, {
    ...USUAL_TERMS,
    ...given,
    name: given.name || code,
    accountingCode: given.accountingCode || code,
    profile: rules.profileLike(like, year),
    limitGroup: null,
    sequestered: sequestrationRate !== null,
  });
  if (limit === null) return { program };
  const limitGroup = given.limitGroup || code;
  const shared = getOrAdd(limits, keyOf(limitGroup, year), () => limit);
  if (shared !== limit)
    refuse({
      field: ['limit'],
      message: `Limit group ${limitGroup} already has a ${year} limit of ${formatMoney(shared)}.`,
    });
  return { program: { ...program, limitGroup }, limit: limitFigure(program, limitGroup, limit) };
}

export const programList = defineQuery('programs.list', async (view, { year }: { year: number }) => {
  const rules = await loadRules(view);
  const calculated = view.catalog.itemsIn(programSlot).filter((program) => program.isCalculated);
  return rules.programsIn(year).map((program: DefinedProgram) => ({
    ...program,
    isCalculated: program.grossFrom === 'rate table' || calculated.some(({ code }) => code === program.code),
    limit:
      (program.limitGroup && rules.parameters.find(rules.limitParameter(program.limitGroup), year)) || null,
  }));
});

/** A fund outlasts its program's years, so this is not for one year. */
export const fundedPrograms = defineQuery('programs.funded', async (view, _input: null) =>
  (await loadRules(view)).everyFund(),
);
