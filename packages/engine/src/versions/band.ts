/** The libxmtp versions that a device may be running: from `atLeast` up to, but not including, `below`. */
export interface VersionBand {
  atLeast: string | undefined
  below: string | undefined
}

const WELCOME_WRAPPER_EXTENSION = 0xff03
const WELCOME_POINTER_EXTENSION = 0xff04
const APP_DATA_UPDATE_PROPOSAL = 8

/**
 * No version travels on the wire, but each of these features first appeared in a known release. The band dates
 * from when the key package was made, up to 30 days ago, so the device may have been upgraded since.
 */
export function bandOf(advertised: { extensions: readonly number[]; proposals: readonly number[] }): VersionBand {
  if (advertised.proposals.includes(APP_DATA_UPDATE_PROPOSAL)) return { atLeast: '1.11.0', below: undefined }
  if (advertised.extensions.includes(WELCOME_POINTER_EXTENSION)) return { atLeast: '1.6.0', below: '1.11.0' }
  if (advertised.extensions.includes(WELCOME_WRAPPER_EXTENSION)) return { atLeast: '1.3.0', below: '1.6.0' }
  return { atLeast: undefined, below: '1.3.0' }
}
