import { changeBusinessType } from '#shared/producers/change-type';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { fetchProducer, linkProducer } from '#shared/producers/link-producer';
import { combinations, eligibility, ownerships } from '#shared/producers/records';
import { combineProducers, decombineProducers } from '#shared/producers/save-combination';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveOwnership } from '#shared/producers/save-ownership';
import { addProducers, editProducer } from '#shared/producers/save-producer';
import { COUNTIES, ENTITIES, PEOPLE, YEAR as year } from '../setting.ts';

/** People whom any office may meet for the first time, and add. */
const NEWCOMERS = [
  { name: 'Newcomer', taxId: '000550001' },
  { name: 'Stranger', taxId: '000550002' },
];

const PAPERWORK = [
  { agi: 'Not Met' },
  { ad1026: null },
  { conservation: 'In Violation' },
  { activelyEngaged: 'Pending' },
  { croplandFactor: '0.5' },
  { croplandFactor: '1' },
  ...Array(3).fill(ALL_IN_ORDER),
];

const isEntity = ({ businessType }) => businessType !== 'individual';
const inOrder = (producerId) => ({ producerId, year, after: ALL_IN_ORDER });

async function addCast(clerk) {
  const types = [...PEOPLE.map((id) => [id, 'individual']), ...Object.entries(ENTITIES)];
  const cast = types.map(([id, businessType], position) => ({
    id,
    name: id,
    businessType,
    taxId: `00044000${position}`,
    counties: [COUNTIES[position % COUNTIES.length], ...COUNTIES],
  }));
  await clerk.run(addProducers, { producers: cast });
  await clerk.run(saveEligibility, { records: cast.map(({ id }) => inOrder(id)) });
}

/** Known to one county, whose payments to them can be signed offline until another county links them. */
function addLocal(clerk, position) {
  return clerk.producer(`Local${position}`, { taxId: `00033000${position}` });
}

async function addNewcomer(clerk) {
  const producer = { ...clerk.random.pick(NEWCOMERS), businessType: 'individual' };
  const { result } = await clerk.attempt(addProducers, { producers: [producer] });
  if (result) await clerk.attempt(saveEligibility, { records: result.ids.map(inOrder) });
}

async function edit(clerk) {
  const [before, guardian] = await clerk.producers(2, (producer) => !isEntity(producer));
  const change = clerk.random.pick([
    { city: clerk.random.pick(['Green', 'Idana']) },
    { birthDate: '2012-01-01', guardianId: guardian.id },
    { birthDate: null, guardianId: null },
  ]);
  const shown = { ...before, taxId: '' };
  await clerk.attempt(editProducer, { id: before.id, before: shown, after: { ...shown, ...change } });
}

async function link(clerk) {
  const [producer] = await clerk.producers(1, ({ counties }) => counties.length < COUNTIES.length);
  if (!producer || clerk.random.chance(0.3))
    return clerk.attempt(fetchProducer, clerk.random.pick(NEWCOMERS));
  return clerk.attempt(linkProducer, { producerId: producer.id, county: clerk.random.pick(COUNTIES) });
}

async function changePaperwork(clerk) {
  const before = await clerk.any(eligibility, (record) => record.year === year);
  const after = { ...before, ...clerk.random.pick(PAPERWORK) };
  await clerk.attempt(saveEligibility, { records: [{ producerId: before.producerId, year, before, after }] });
}

async function changeMembers(clerk, mayBeOwner = () => true) {
  const [parent] = await clerk.producers(1, (one) => isEntity(one) && one.controlCounty === clerk.county);
  if (!parent) return;
  const count = parent.businessType === 'revocable trust' ? 1 : clerk.random.between(2, 3);
  const owners = await clerk.producers(count, (one) => one.id !== parent.id && mayBeOwner(one));
  const before = await clerk.any(ownerships, (one) => one.parentId === parent.id && one.year === year);
  const after = { members: clerk.shares(owners) };
  await clerk.attempt(saveOwnership, { records: [{ parentId: parent.id, year, before, after }] });
}

/** A general partnership has no limit of its own, and a corporation has. */
async function changeType(clerk) {
  const [entity] = await clerk.producers(1, (one) => isEntity(one) && one.controlCounty === clerk.county);
  const businessType = clerk.random.pick(['corporation', 'general partnership']);
  if (entity) await clerk.attempt(changeBusinessType, { producerId: entity.id, year, businessType });
}

async function changeCombinations(clerk) {
  const combination = await clerk.any(combinations);
  if (combination && clerk.random.chance(0.5))
    return clerk.attempt(decombineProducers, { year: combination.year, id: combination.id });
  const producerIds = (await clerk.producers(2)).map(({ id }) => id);
  return clerk.attempt(combineProducers, { combinations: [{ year, producerIds, reason: 'Spouses' }] });
}

export const area = {
  order: 20,
  setUp: (world) =>
    world.inEachOffice(async (clerk, position) => {
      if (position === 0) await addCast(clerk);
      await changeMembers(clerk, (owner) => !isEntity(owner));
      await addLocal(clerk, position);
    }),
  actions: [
    { weight: 2, run: addNewcomer },
    { weight: 2, run: edit },
    { weight: 2, run: link },
    { weight: 6, run: changePaperwork },
    { weight: 4, run: changeMembers },
    { weight: 1, run: changeType },
    { weight: 3, run: changeCombinations },
  ],
};
