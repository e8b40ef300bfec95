-- Subscriptions. A notification names a row and says nothing of it, and is sent only if its transaction commits.
CREATE FUNCTION notify_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('reeve_' || TG_ARGV[0], NEW."communityId" || ' ' || NEW.id);
    RETURN NULL;
END
$$;

CREATE FUNCTION notify_lane_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('reeve_groups', "communityId" || ' ' || id) FROM "Group" WHERE id = NEW."groupId" AND "dmId" IS NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER notify_insert AFTER INSERT ON "Operation" FOR EACH ROW EXECUTE FUNCTION notify_change('operations');

CREATE TRIGGER notify_update AFTER UPDATE ON "Operation" FOR EACH ROW
WHEN ((OLD.status, OLD.held, OLD.stage) IS DISTINCT FROM (NEW.status, NEW.held, NEW.stage))
EXECUTE FUNCTION notify_change('operations');

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE OF state, "actingLaneId" ON "Group" FOR EACH ROW
WHEN (NEW."dmId" IS NULL) EXECUTE FUNCTION notify_change('groups');

CREATE TRIGGER notify_update AFTER UPDATE ON "Lane" FOR EACH ROW
WHEN (OLD.status <> NEW.status) EXECUTE FUNCTION notify_lane_change();

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE ON "Case" FOR EACH ROW EXECUTE FUNCTION notify_change('cases');

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE ON "Thread" FOR EACH ROW
WHEN (NOT NEW."signalsOnly") EXECUTE FUNCTION notify_change('threads');

-- The webhook outbox. No way of writing an audit entry or of ending an operation can pass it by.
CREATE FUNCTION post_webhook_event(community TEXT, event_name TEXT, audit_sequence INT, operation_id TEXT)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "WebhookDelivery" (id, "webhookId", event, "auditSequence", "operationId")
    SELECT gen_random_uuid(), id, event_name, audit_sequence, operation_id FROM "Webhook"
    WHERE "communityId" = community AND enabled AND (events = '{}' OR event_name = ANY(events))
    -- A webhook that is being deleted must not fail the transaction.
    FOR KEY SHARE;
    IF FOUND THEN PERFORM pg_notify('reeve_webhooks', community); END IF;
END
$$;

CREATE FUNCTION post_audit_events() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM post_webhook_event("communityId", action, sequence, CASE WHEN action LIKE 'operation.%' THEN subject END)
    FROM (SELECT * FROM written WHERE "communityId" IN (SELECT "communityId" FROM "Webhook") ORDER BY sequence) AS entry
    -- The end of an operation that was asked for is posted from its own row.
    WHERE action <> 'operation.finished' AND NOT (action = 'operation.failed' AND "actorKind"::text IN ('OPERATOR', 'API_KEY'));
    RETURN NULL;
END
$$;

CREATE TRIGGER post_events AFTER INSERT ON "AuditEntry" REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION post_audit_events();

CREATE FUNCTION post_operation_end() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    -- A notice to a member goes out in an operator's name, but nobody asked for it.
    IF (TG_OP = 'INSERT' OR OLD.status <> NEW.status)
        AND NOT EXISTS (SELECT FROM "Letter" WHERE id = NEW.id AND purpose::text <> 'REPLY') THEN
        PERFORM post_webhook_event(
            NEW."communityId", CASE NEW.status WHEN 'FAILED' THEN 'operation.failed' ELSE 'operation.succeeded' END, NULL, NEW.id);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER post_end AFTER INSERT OR UPDATE OF status ON "Operation" FOR EACH ROW
WHEN (NEW.status IN ('SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED') AND NEW."parentId" IS NULL AND NEW."actorKind" IN ('OPERATOR', 'API_KEY'))
EXECUTE FUNCTION post_operation_end();
