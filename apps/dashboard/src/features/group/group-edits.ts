import type { GroupFragment } from '../../gen/graphql.ts'

export interface GroupDetails extends Pick<GroupFragment, 'name' | 'description' | 'imageUrl' | 'appData'> {
  disappearAfterSeconds: number
}

/** What the operator has typed. The rest follows the group as it changes. */
export interface GroupEdits {
  details: Partial<GroupDetails>
  fields: ReadonlyMap<string, string>
}

export function detailsOf({
  name,
  description,
  imageUrl,
  appData,
  disappearAfterSeconds,
}: GroupFragment): GroupDetails {
  return { name, description, imageUrl, appData, disappearAfterSeconds: disappearAfterSeconds ?? 0 }
}

export function fieldsOf({ customFields }: GroupFragment): Map<string, string> {
  return new Map(customFields.map(({ field, value }) => [field, value]))
}

/** Only these are sent: a member may change another field meanwhile, and each has its own policy. */
export function realEdits(group: GroupFragment, { details, fields }: GroupEdits): GroupEdits {
  const [detailsNow, fieldsNow] = [new Map(Object.entries(detailsOf(group))), fieldsOf(group)]
  return {
    details: Object.fromEntries(Object.entries(details).filter(([key, value]) => value !== detailsNow.get(key))),
    fields: new Map([...fields].filter(([field, value]) => value !== (fieldsNow.get(field) ?? ''))),
  }
}
