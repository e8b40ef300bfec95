import { Prisma } from '../gen/prisma/client.ts'

// Any change to these lists renames everyone.
const ADJECTIVES = wordsOf(`
  Agile Airy Alpine Amber Ample Arctic Autumn Azure Balmy Bold Brave Breezy Bright Brisk Bronze Calm
  Candid Cheery Civic Clear Clever Cloudy Coastal Cobalt Copper Coral Cosmic Cosy Crimson Crisp Curious Dapper
  Daring Dawn Deft Dewy Dreamy Dusk Eager Early Earnest Emerald Fabled Fancy Festive Fleet Floral Frank
  Fresh Frosty Gallant Gentle Gilded Glad Golden Grand Handy Happy Hardy Hazel Hearty Honest Humble Indigo
  Jade Jaunty Jolly Jovial Keen Kind Leafy Lilac Lively Lofty Loyal Lucid Lucky Lunar Marble Mellow
  Merry Mighty Minty Misty Modest Mossy Nimble Noble Oaken Opal Patient Placid Plucky Polar Polite Prime
  Quick Quiet Rapid Ready Regal Rosy Ruby Rustic Sandy Scarlet Serene Silver Sleek Snowy Solar Spry
  Starry Steady Stellar Sturdy Sunny Swift Teal Tidal Tidy Topaz Velvet Violet Vivid Warm Witty Zesty`)

const NOUNS = wordsOf(`
  Acorn Alder Alpaca Anchor Aspen Avocet Badger Bamboo Beacon Beech Birch Bison Bramble Brook Canyon Caribou
  Cedar Cheetah Clover Comet Condor Cove Crane Cricket Curlew Cypress Delta Dolphin Dove Dune Eagle Egret
  Elk Elm Ember Falcon Fern Finch Firefly Fjord Fox Gannet Gazelle Gecko Glacier Glade Grove Gull
  Harbour Hare Hawk Heath Heron Ibex Ibis Iris Island Jaguar Juniper Kestrel Kite Koala Lagoon Lantern
  Larch Lark Laurel Linnet Lotus Lynx Magpie Mallard Maple Marlin Marmot Meadow Merlin Moose Narwhal Nebula
  Ocelot Orca Orchid Oriole Osprey Otter Owl Pebble Pelican Penguin Petrel Pine Plover Poplar Prairie Puffin
  Puma Quail Raven Reed Reef Ridge River Robin Rowan Salmon Seal Sequoia Sparrow Spruce Starling Stork
  Summit Swallow Swan Tern Thistle Thrush Tiger Toucan Trout Tulip Valley Warbler Willow Wombat Wren Yarrow`)

function wordsOf(list: string): string[] {
  return list.trim().split(/\s+/)
}

/**
 * One of 1.5 million names, such as "Amber Heron 42". It is SQL, so that lists can be searched and sorted by it.
 * The community's id goes into it: inboxes are free, and one could otherwise be made to share a chosen member's name.
 */
export function generatedName(communityId: string, inboxId: Prisma.Sql): Prisma.Sql {
  const byte = (index: 0 | 1 | 2): Prisma.Sql =>
    Prisma.sql`get_byte(sha256(convert_to(${communityId}::text || ${inboxId}, 'UTF8')), ${index}::int)`
  const pick = (words: string[], index: 0 | 1): Prisma.Sql =>
    Prisma.sql`(${words}::text[])[${byte(index)} % ${words.length}::int + 1]`
  return Prisma.sql`${pick(ADJECTIVES, 0)} || ' ' || ${pick(NOUNS, 1)} || ' ' || (${byte(2)} % 90 + 10)::text`
}
