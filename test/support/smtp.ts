import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on loopback that keeps what it is sent. `options` are those of smtp-server. */
export async function startSmtpServer(port = 0, { host = "127.0.0.1", ...options } = {}) {
  const cap = {
    left: Infinity,
    code: 554,
    words: "5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException",
  };
  const mails = [];
  const unknown = new Set();
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _, done) =>
      done(unknown.has(address) ? Object.assign(new Error("No such user"), { responseCode: 550 }) : null),
    async onData(stream, session, done) {
      const { subject, text } = await simpleParser(stream);
      if (cap.left < 1) return done(Object.assign(new Error(cap.words), { responseCode: cap.code }));
      cap.left--;
      for (const { address } of session.envelope.rcptTo) mails.push({ to: address, subject, text });
      done();
    },
    ...options,
  });
  // A portal that a test kills drops its connection, which is no fault of this server.
  server.on("error", () => {});
  await once(server.listen(port, host), "listening");
  const bound = server.server.address().port;
  return {
    port: bound,
    url: `smtp://${host}:${bound}`,
    mails,
    /** It takes `left` more mails, and then answers as Microsoft 365 does at its cap. */
    cap,
    /** Addresses that it refuses. */
    unknown,
    mailsTo: (email) => mails.filter(({ to }) => to === email),
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
