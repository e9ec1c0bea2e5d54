import fc from "fast-check";
import { Home } from "../../src/store/home.ts";
import { GUEST_HOST } from "../../src/tpf/open.ts";

Home.loadGuestHost = () => GUEST_HOST;

// Property tests are repeatable. Set YKTERM_SEED to try other cases, or to replay a failure.
fc.configureGlobal({ seed: Number(process.env.YKTERM_SEED ?? 20_040_401) });
