/**
 * What each field and file route needs: a permission from the table in docs/api.md, any valid key or sign-in (`anyone`),
 * or a sign-in (`operator`). A field that is not named here is covered by the entry of the thing that it belongs to.
 */
const TARGETS: Record<string, string> = {
  anyone: `viewer deployment communities presetPolicies rolePermissions webhookEvents`,
  operator: `account endSignIns startTotp confirmTotp disableTotp acceptOperatorInvite createLinkCode`,
  'community.enter': `community community.linkedInboxes community.profiles community.search`,
  'community.read': `
    community.people community.person community.activity community.versionReadiness
    community.bots community.invitations bot bot.identityUsage bot.groups
    community.groups group group.members groupChanged
    community.operations group.operations operation operation.groupResults operation.rollout.laggards operationChanged
    group.policies group.abilities group.refusedCommits group.warnings group.minVersionImpact community.superAdmins
    community.templates template template.groups group.templatePreview
    community.rules rule community.starterRules
    community.bans community.banExceptions community.followedBanLists community.ladder
    community.sanctions sanction sanction.undoing sanctionBatch sanctionBatch.sanctions sanctionBatch.undoing
    community.rosters roster roster.members roster.lines roster.updates roster.equivocations roster.peers roster.export
    roster.attachments roster.attachPreview group.rosterAttachment group.rosterAttachment.differences
    community.forks group.forks group.forkHealth fork community.lapses
    community.groupHealth group.health group.gaps community.conflicts group.conflicts conflict`,
  'members.manage': `
    addMembers removeMembers setNickname community.inviteCodes inviteCode createInviteCode revokeInviteCode
    community.joinRequests joinRequest approveJoinRequest declineJoinRequest`,
  'messages.send': `sendMessage`,
  'cases.work': `
    community.cases case case.flags case.events case.liftable caseChanged
    claimCase releaseCase addCaseNote escalateCase resolveCase claimCases escalateCases resolveCases`,
  'sanctions.impose': `
    banMember banMembers unbanMember imposeSanction undoSanction undoSanctions undoSanctionBatch community.purgePreview
    addBanException removeBanException`,
  'threads.use': `
    community.threads bot.threads thread thread.messages threadChanged
    startThread replyToThread markThread blockThread unblockThread`,
  'rules.manage': `
    createRule updateRule deleteRule addStarterRules community.tryRuleOnText community.tryRuleOnHistory setLadder`,
  'lists.manage': `
    importBans community.bansCsv importMembers group.membersCsv importWords rule.wordsCsv wordsOfCsv csvOfWords
    community.banShares shareBans revokeBanShare followBans unfollowBans community.banListPreview`,
  'rosters.manage': `
    createRoster archiveRoster appendRosterEvents importRosterMembers attachRoster detachRoster retryRosterGroup`,
  'integrity.manage': `addWitness removeWitness repairGaps dismissConflict mendFork dismissFork`,
  'messages.browse': `group.messages conflict.messages`,
  'groups.manage': `createGroup updateGroup answerInvitation dismissLapse`,
  'groups.govern': `
    setRole setPolicies rotateSuperAdmin rotateSuperAdminInGroups mendWarning raiseMinVersion rollOutMinVersion
    removeLaggards applyTemplate leaveGroup handOverBot setStandbyBot`,
  'bots.manage': `createBot sendAsDemoMember rotateBotInstallation community.failedJobs retryFailedJobs`,
  'audit.read': `community.auditLog community.auditChain exportAuditLog`,
  'templates.manage': `createTemplate updateTemplate deleteTemplate attachTemplate detachTemplate`,
  'operations.steer': `approveOperation pauseOperation resumeOperation cancelOperation`,
  'operators.manage': `
    community.operators setOperatorRole removeOperator setApprovalRequired linkedInbox unlinkInbox
    community.operatorInvites operatorInvite inviteOperator revokeOperatorInvite`,
  'privacy.manage': `setRetention`,
  'data.erase': `eraseMember eraseCommunity`,
  'webhooks.manage': `
    community.webhooks webhook webhook.deliveries webhookDelivery createWebhook updateWebhook deleteWebhook
    rotateWebhookSecret testWebhook redeliverWebhookEvent redeliverFailedWebhookEvents`,
  'keys.manage': `community.apiKeys apiKey createApiKey revokeApiKey`,
  'communities.create': `createCommunity createDemo removeDemo`,
}

export const NEEDS = new Map(
  Object.entries(TARGETS).flatMap(([needs, targets]) =>
    targets
      .trim()
      .split(/\s+/)
      .map((target) => [target, needs]),
  ),
)

/** A reviewer may see a community and next to nothing in it, so none of its fields passes unnamed. */
export const SEEN_ON_ENTERING = [
  'id',
  'name',
  'permissions',
  'requiresApproval',
  'retentionDays',
  'viewerGroupIds',
  'viewerRole',
]
