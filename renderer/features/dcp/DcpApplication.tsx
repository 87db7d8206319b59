import type { ReactElement } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { pick } from '#shared/kernel/collections';
import type { Contract } from '#shared/programs/dcp/contract';
import { contractSections } from '#shared/programs/dcp/printouts';
import { PAST_YEARS } from '#shared/programs/dcp/tables';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Panel } from '../../ui/layout.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { FarmLink, useProducerNames } from '../applications/farm-contracts.tsx';
import { findingsForm, plantingsForm } from './forms.ts';

export function ContractDetails({ application }: { application: Application }): ReactElement {
  const contract = application.details as Contract;
  return (
    <Panel title="Contract" actions={<FarmLink application={application} />}>
      <Sections sections={contractSections(contract, useProducerNames(contract))} />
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
