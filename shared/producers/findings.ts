/** How an erodible-land violation ended (2-PL par. 45 D). */
export const ERODIBLE_LAND_RULINGS = {
  N: 'Violation is final',
  B: 'Landlord or tenant exemption',
  T: 'Tenant not connected with the tract',
  G: 'Good faith',
} as const;

export const ERODIBLE_LAND_FLAGS = {
  Y: 'No erodible land',
  C: 'Complies by a plan',
  A: 'Violation, appeal open',
  ...ERODIBLE_LAND_RULINGS,
} as const;

export const PLANTED_WETLAND_FLAGS = { Y: 'Complies', A: 'Violation, appeal open' } as const;

/** Wetland converted after November 28, 1990 (2-PL par. 47). */
export const CONVERTED_WETLAND_FLAGS = {
  Y: 'None converted',
  A: 'Converted, appeal open',
  N: 'Converted',
  G: 'Good faith',
  R: 'Restored',
} as const;

/** The crop insurance link (2-PL par. 39 to 41). */
export const CROP_INSURANCE_FLAGS = {
  I: 'Insured',
  W: 'Waiver (FSA-570)',
  B: 'Insured, with a waiver',
  O: 'Nothing significant to insure',
  N: 'Uninsured, no waiver',
} as const;

/** What one county determines about a producer's land there. Only that county changes it. */
export interface CountyFindings {
  readonly erodibleLandRuling: keyof typeof ERODIBLE_LAND_RULINGS | null;
  readonly erodibleLandYear: number | null;
  readonly convertedWetland: keyof typeof CONVERTED_WETLAND_FLAGS;
  readonly wetlandYear: number | null;
  readonly cropInsurance: keyof typeof CROP_INSURANCE_FLAGS | null;
}

export const NO_FINDINGS: CountyFindings = {
  erodibleLandRuling: null,
  erodibleLandYear: null,
  convertedWetland: 'Y',
  wetlandYear: null,
  cropInsurance: null,
};
