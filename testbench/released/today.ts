import { designWith } from "../../api/design.js";
import { plan } from "../../api/index.js";
import { testCard } from "../../model/pictures/index.js";
import { loadPlan } from "../../plan/load.js";
import { designOffer } from "./offer.js";

export const missingFrom = (today, released) => released.filter((item) => !today.includes(item));

export const offerToday = (source) => designOffer({ plan, loadPlan, designWith, testCard }, source);
