import { describeAccount } from '../../finance/payees/records.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { yearOf } from '../../kernel/dates.ts';
import { lastFour } from '../../producers/tax-id.ts';
import { loadCodes, titleOfTerms } from '../codes/tables.ts';
import { addressOfVendor, isPromptPaid, labelsOf, loadVendors, maskedKey, shortNameOf } from './records.ts';

/** No screen is given a whole tax ID. */
export const vendorList = defineQuery('accounts.vendors', async (view, _input: null) => {
  const all = await loadVendors(view);
  const labels = labelsOf(all);
  const codes = await loadCodes(view);
  return [...all.values()].map((vendor) => {
    const { taxId, number: _number, setBy: _setBy, ...shown } = vendor;
    return {
      ...shown,
      label: labels.get(vendor.id) ?? vendor.name,
      key: maskedKey(vendor),
      shortName: shortNameOf(vendor.name),
      lastFour: lastFour(taxId),
      address: addressOfVendor(vendor),
      termsTitle: titleOfTerms(codes, vendor.terms),
      earnsInterest: isPromptPaid(vendor),
      method: vendor.account ? `Direct deposit to ${describeAccount(vendor.account)}` : 'Check',
      needsReview: vendor.reviewedIn < yearOf(view.today),
    };
  });
});
