import { z } from 'zod';
import { keysOf, sortBy } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { simplify } from '../kernel/format.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { oneOf, recordId, text } from '../kernel/schemas.ts';
import { type Employee, OPERATOR, ROLE_NAMES, rolesIn, staff } from '../kernel/staff.ts';

const details = z.object({
  name: text,
  roles: z.array(oneOf(keysOf(ROLE_NAMES))),
  producerId: recordId.nullable().default(null),
});

/** What one county's administrator may change. */
export function detailsOf(employee: Employee, county: string): z.output<typeof details> {
  return { name: employee.name, roles: [...rolesIn(employee, county)], producerId: employee.producerId };
}

export const saveEmployee = defineCommand({
  name: 'staff.save',
  title: 'Add or change an employee',
  roles: ['administrator'],
  input: z.object({
    id: recordId.nullable().default(null),
    ...details.shape,
    /** What the form opened with. Without it, all that is given replaces what is on file. */
    before: details.optional(),
  }),
  async run(work, { id, before, ...typed }) {
    const earlier = id === null ? undefined : await work.get(staff, id);
    if (id !== null && !earlier)
      refuse({ message: 'This person is not on the staff list.', cure: 'Add them as a new employee.' });
    const { name, roles, producerId } =
      earlier && before
        ? atField(['before'], () => mergeEdit(detailsOf(earlier, work.county), before, typed))
        : typed;
    const elsewhere = earlier?.grants.filter((grant) => grant.county !== work.county) ?? [];
    const employee: Employee = {
      ...earlier,
      id: earlier?.id ?? work.newId('employee'),
      name,
      producerId,
      grants: sortBy([...elsewhere, { county: work.county, roles }], (grant) => grant.county),
    };
    if (work.actor !== OPERATOR) requireAuthority(work, employee, earlier);
    await checkAgainstColleagues(work, employee, earlier);
    work.put(staff, employee);
    return { id: employee.id };
  },
});

/** An administrator's reach ends at the county line, and does not undo the rule against paying oneself. */
function requireAuthority(work: Work, employee: Employee, earlier: Employee | undefined): void {
  if (earlier && !earlier.grants.some(({ county }) => county === work.county))
    refuse({ field: ['id'], message: 'This person works for another county.' });
  const isState = (person?: Employee): boolean =>
    Boolean(person && rolesIn(person, work.county).includes('state'));
  if (isState(employee) !== isState(earlier) && !work.actor.roles.includes('state')) {
    refuse({
      field: ['roles'],
      message: 'The State office sets figures for every county, so only it can give or take that role.',
    });
  }
  if (
    earlier?.id === work.actor.id &&
    earlier.producerId !== null &&
    employee.producerId !== earlier.producerId
  )
    refuse({ field: ['producerId'], message: 'Another administrator must change your own producer record.' });
}

async function checkAgainstColleagues(work: Work, employee: Employee, earlier?: Employee): Promise<void> {
  const others = (await work.find(staff, 'county', [work.county])).filter(({ id }) => id !== employee.id);
  if (others.some((other) => simplify(other.name) === simplify(employee.name))) {
    refuse({ field: ['name'], message: 'Someone on the staff list already has this name.' });
  }
  const administers = (person: Employee): boolean => rolesIn(person, work.county).includes('administrator');
  if (earlier && administers(earlier) && ![employee, ...others].some(administers)) {
    refuse({
      field: ['roles'],
      message: 'This would leave the office with no administrator.',
      cure: 'Give the role to someone else first.',
    });
  }
}
