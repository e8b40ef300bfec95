/** The wire names of a group's attributes. */
export const FIELDS = {
  name: 'group_name',
  description: 'description',
  imageUrl: 'group_image_url_square',
  appData: 'app_data',
  disappearFrom: 'message_disappear_from_ns',
  disappearIn: 'message_disappear_in_ns',
  minVersion: 'minimum_supported_protocol_version',
} as const

interface FieldFacts {
  label: string
  /** In UTF-8 bytes. */
  limit?: number
}

export const KNOWN_FIELDS: ReadonlyMap<string, FieldFacts> = new Map<string, FieldFacts>([
  [FIELDS.name, { label: 'name', limit: 100 }],
  [FIELDS.description, { label: 'description', limit: 1000 }],
  [FIELDS.imageUrl, { label: 'image URL', limit: 2048 }],
  [FIELDS.appData, { label: 'app data', limit: 8192 }],
  [FIELDS.disappearFrom, { label: 'start of disappearing messages' }],
  [FIELDS.disappearIn, { label: 'time after which messages disappear' }],
  [FIELDS.minVersion, { label: 'minimum version' }],
])
