import type { ReactElement } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { pick } from '#shared/kernel/collections';
import { type BaseCrop, CONTRACT_FIELDS, type Contract, type Planting } from '#shared/programs/dcp/contract';
import { PAST_YEARS } from '#shared/programs/dcp/tables';
import { describeRecord } from '#shared/reports/describe';
import { type Column, column, gridOf, type Section } from '#shared/reports/grid';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Panel } from '../../ui/layout.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { FarmLink, sharesColumn, useProducerNames } from '../applications/farm-contracts.tsx';
import { FINDING_FIELDS, findingsForm, plantingsForm } from './forms.ts';

function sectionsOf(contract: Contract, nameOf: (id: string) => string): Section[] {
  const shared: Column<Pick<BaseCrop, 'crop' | 'shares'>>[] = [
    column('Crop', 'text', ({ crop }) => crop),
    sharesColumn(nameOf),
  ];
  const bases = [
    column<BaseCrop>('Direct yield', 'number', ({ directYield }) => directYield),
    column<BaseCrop>('Counter-cyclical yield', 'number', ({ cyclicalYield }) => cyclicalYield),
    column<BaseCrop>('Base acres', 'number', ({ baseAcres }) => baseAcres, { total: true }),
  ];
  const planted = [
    column<Planting>('Past five yields', 'text', (planting) =>
      PAST_YEARS.map((name) => planting[name]).join(', '),
    ),
    column<Planting>('Actual yield', 'number', ({ actualYield }) => actualYield ?? ''),
    column<Planting>('Premium per acre', 'money', ({ premium }) => premium),
    column<Planting>('Planted acres', 'number', ({ plantedAcres }) => plantedAcres),
  ];
  const choices = CONTRACT_FIELDS.filter(({ kind }) => kind !== 'list' && kind !== 'farm');
  const { standing, favAcres, assessments } = contract.findings;
  const hasFindings = standing !== 'in force' || favAcres.length + assessments.length > 0;
  const hasPlantings = contract.election === 'ACRE' && contract.plantings.length > 0;
  return [
    ...describeRecord(choices, contract, nameOf),
    { grid: gridOf([...shared, ...bases], contract.crops) },
    ...(hasPlantings
      ? [{ title: 'Planted crops', grid: gridOf([...shared, ...planted], contract.plantings) }]
      : []),
    ...(hasFindings
      ? describeRecord(FINDING_FIELDS, contract.findings, nameOf, "The committee's findings")
      : []),
  ];
}

export function ContractDetails({ application }: { application: Application }): ReactElement {
  const contract = application.details as Contract;
  return (
    <Panel title="Contract" actions={<FarmLink application={application} />}>
      <Sections sections={sectionsOf(contract, useProducerNames(contract))} />
    </Panel>
  );
}

export function ContractActions({ application }: { application: Application }): ReactElement | null {
  const { id, reference } = application;
  const contract = application.details as Contract;
  if (hasEnded(application)) return null;
  const { findings, plantings, crops } = contract;
  const blank = {
    plantedAcres: '',
    premium: '0',
    actualYield: null,
    ...Object.fromEntries(PAST_YEARS.map((name) => [name, ''])),
  };
  const suggested =
    plantings.length > 0 ? plantings : crops.map((base) => ({ ...blank, ...pick(base, ['crop', 'shares']) }));
  return (
    <>
      {contract.election === 'ACRE' && (
        <FormAction
          form={plantingsForm}
          input={{ id, before: { plantings }, after: { plantings: suggested } }}
          subject={reference}
        />
      )}
      <FormAction form={findingsForm} input={{ id, before: findings, after: findings }} subject={reference} />
    </>
  );
}
