import { beforeEach, expect, test } from 'vitest';
import { rolesIn, staff } from '#shared/kernel/staff';
import { saveEmployee } from '#shared/office/save-employee';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';

const before = { name: 'Pat Example', roles: ['clerk', 'signer'], producerId: null };

let first;
let second;
let id;
const change = (desk, changes) => desk.run(saveEmployee, { id, ...before, ...changes, before }, 'director');
const patAt = async (desk) => (await desk.rows(staff)).find((employee) => employee.id === id);

beforeEach(async () => {
  const network = await createNetwork();
  [first, second] = [await network.join(CLAY), await network.join(CLAY)];
  ({ id } = await first.run(saveEmployee, before, 'director'));
  await settle(first, second);
  await change(first, { roles: ['clerk'] });
});

test('FIN-01 a role that was taken away does not come back with an offline change of name', async () => {
  await change(second, { name: 'Pat Sample' });
  await settle(first, second);
  const pat = await patAt(first);
  expect([pat.name, rolesIn(pat, CLAY)]).toEqual(['Pat Sample', ['clerk']]);
});

test('two changes of the same roles are a conflict, and the first stands', async () => {
  await change(second, { roles: ['clerk', 'signer', 'certifier'] });
  await settle(first, second);
  expect(rolesIn(await patAt(second), CLAY)).toEqual(['clerk']);
  expect(await second.exceptions()).toMatchObject([{ reason: { conflict: { current: ['clerk'] } } }]);
});
