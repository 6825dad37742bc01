import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { count, momentText } from "@/components/ui/office-words";
import type { Forecast } from "@/lib/server/notices/forecast";

const PAUSES = {
  cap: "The service has reached its cap. Nothing is lost, and the next try is at",
  fault: "The service is not taking notices. Nothing is lost, and the next try is at",
  quiet: "These are quiet hours. Texts go again at",
};

export function ChannelForecast({ forecast, timeZone }: { forecast: Forecast; timeZone: string }): ReactNode {
  const { channel, waiting, pace, pause, isSlowed, lastAt } = forecast;
  const noun = channel === "mail" ? "Mail" : "Texts";
  const last = lastAt
    ? `The last goes at about ${momentText(lastAt, timeZone)}.`
    : "At this pace they will take over two months.";
  return (
    <Callout
      tone={waiting > 0 && ((pause && pause.cause !== "quiet") || !lastAt) ? "warn" : "info"}
      title={waiting > 0 ? `${noun}: ${count(waiting)} waiting. ${last}` : `${noun}: none waiting`}
    >
      {waiting > 0 && pause && (
        <p>
          {PAUSES[pause.cause]} {momentText(pause.until, timeZone)}.
        </p>
      )}
      <p>
        At most {count(pace.perMinute)} go a minute{pace.perDay !== null && `, and ${count(pace.perDay)} a day`}.
        {isSlowed && " The mail server has met its cap, so for three days this pace leaves room for sign-in codes."}
      </p>
    </Callout>
  );
}
