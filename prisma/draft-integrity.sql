-- Whatever erases a message's text or marks it deleted also ends its being served to peers.
CREATE FUNCTION drop_ciphertext() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "Ciphertext" WHERE "messageRowId" = NEW.id;
  RETURN NULL;
END
$$;

CREATE TRIGGER drop_ciphertext AFTER UPDATE OF content, "deletedAt" ON "Message"
FOR EACH ROW WHEN (NEW.content IS NULL OR NEW."deletedAt" IS NOT NULL) EXECUTE FUNCTION drop_ciphertext();
