use super::plan::Plan;
use crate::model::{ByOperation, Crew, Id, MachineId, ModeId, OperationId, ResourceId, Shop};
use crate::time::Tick;

/// Where an earlier schedule had the operations: the yardstick of a replan.
#[derive(Clone, Debug)]
pub(crate) struct WarmStart {
    /// `None` for new work.
    pub places: ByOperation<Option<OldPlace>>,
    /// What moving each operation costs, in the host's unit of the objective. Empty if moves are free.
    pub costs: ByOperation<f64>,
    pub surcharge: Option<Surcharge>,
}

/// Once the costs of all moves pass `from`, each further `step` makes a move dearer by its own cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Surcharge {
    pub from: f64,
    pub step: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct OldPlace {
    /// `None` if the machine is gone.
    pub machine: Option<MachineId>,
    /// It rises along a machine's order. Across machines, it hints at what was earlier.
    pub turn: u32,
    /// The old mode, or another on that machine, as an index among the operation's usable ones.
    pub choice: Option<u16>,
    /// Each resource with a turn that rises along its order; `None` for one that is gone.
    pub resources: Box<[Option<(ResourceId, u32)>]>,
    /// When it likely began, in the host's unit.
    pub start: Option<f64>,
}

impl WarmStart {
    /// The operation's old mode and turn, if it can still run there.
    pub fn mode_and_turn(&self, shop: &Shop, operation: OperationId) -> Option<(ModeId, u32)> {
        let place = self.places[operation].as_ref()?;
        Some(((shop.first_mode(operation).index() + usize::from(place.choice?)).into(), place.turn))
    }

    /// The operation's old resources, if they still make a crew for this mode.
    pub fn crew(&self, shop: &Shop, operation: OperationId, mode: ModeId) -> Option<Crew> {
        let (old, needs) = (&self.places[operation].as_ref()?.resources, shop.needs(mode));
        if old.is_empty() {
            return shop.only_crew(mode);
        }
        let crew =
            old.iter().take(needs.len()).map(|it| it.map(|it| it.0)).collect::<Option<Crew>>()?;
        (old.len() == needs.len() && shop.admits(mode, &crew)).then_some(crew)
    }

    /// When the operation was likely to start, if that is known.
    pub fn start(&self, shop: &Shop, operation: OperationId) -> Option<Tick> {
        Some(shop.scale.nearest_tick(self.places[operation].as_ref()?.start?))
    }

    pub fn turn(&self, operation: OperationId) -> Option<u32> {
        self.places[operation].as_ref().map(|place| place.turn)
    }

    /// The operation's old turn, if `machine` is its old one.
    pub fn turn_on(&self, operation: OperationId, machine: MachineId) -> Option<u32> {
        self.places[operation]
            .as_ref()
            .filter(|place| place.machine == Some(machine))
            .map(|place| place.turn)
    }

    /// The operation's old turn on a resource, if it had that one.
    pub fn turn_with(&self, operation: OperationId, resource: ResourceId) -> Option<u32> {
        let old = self.places[operation].iter().flat_map(|place| &place.resources);
        old.flatten().find(|it| it.0 == resource).map(|it| it.1)
    }

    /// Whether the operation had other resources than these. Orders that name none do not tell.
    pub fn had_other_crew(&self, operation: OperationId, crew: &[ResourceId]) -> bool {
        let count = self.places[operation].as_ref().map_or(0, |place| place.resources.len());
        count > 0
            && (count != crew.len()
                || crew.iter().any(|&it| self.turn_with(operation, it).is_none()))
    }

    /// The operations that changed machine or resources, plus the fewest that must be taken out of
    /// each machine's order to leave the rest as they were.
    pub fn moved(&self, shop: &Shop, plan: &Plan) -> impl Iterator<Item = OperationId> {
        let is_kept = self.kept(shop, plan, |_| 1.0);
        shop.ids().filter(move |&id| self.places[id].is_some() && !is_kept[id])
    }

    pub fn has_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    /// Of the dearest move, and above 0.
    pub fn full_cost(&self) -> f64 {
        self.costs.iter().copied().fold(f64::MIN_POSITIVE, f64::max)
    }

    /// What a plan pays whose moves have this sum of costs.
    pub fn price(&self, costs: f64) -> f64 {
        let surcharge = self.surcharge.filter(|it| costs > it.from);
        costs + surcharge.map_or(0.0, |it| (costs - it.from).powi(2) / (2.0 * it.step))
    }

    /// The operations that stay, if the cheapest are taken out of each order.
    pub fn kept_at_least_cost(&self, shop: &Shop, plan: &Plan) -> ByOperation<bool> {
        self.kept(shop, plan, |id| self.costs[id])
    }

    /// Of all but the operations that are kept.
    pub fn cost_without(&self, is_kept: &ByOperation<bool>) -> f64 {
        self.costs.iter().zip(is_kept).filter(|it| !it.1).fold(0.0, |sum, it| sum + it.0)
    }

    /// On each machine, the rising subsequence of old turns that is worth most.
    fn kept(
        &self,
        shop: &Shop,
        plan: &Plan,
        worth: impl Fn(OperationId) -> f64,
    ) -> ByOperation<bool> {
        // The best subsequences so far: last turn, worth and last operation. Turn and worth rise.
        let mut chains = shop.by_machine(Vec::<(u32, f64, OperationId)>::new());
        let mut before = shop.by_operation(None);
        for &operation in &plan.order {
            let machine = plan.machine(shop, operation);
            if let Some(turn) = self.turn_on(operation, machine)
                && worth(operation) > 0.0
                && !self.had_other_crew(operation, plan.crew(shop, operation))
            {
                let chains = &mut chains[machine];
                let place = chains.partition_point(|chain| chain.0 < turn);
                let extended = chains[..place].last();
                let total = extended.map_or(0.0, |chain| chain.1) + worth(operation);
                before[operation] = extended.map(|chain| chain.2);
                let beaten = chains[place..].partition_point(|chain| chain.1 <= total);
                chains.splice(place..place + beaten, [(turn, total, operation)]);
            }
        }
        let mut is_kept = shop.by_operation(false);
        for last in chains.iter().map(|chains| chains.last().map(|chain| chain.2)) {
            std::iter::successors(last, |&it| before[it]).for_each(|it| is_kept[it] = true);
        }
        is_kept
    }

    /// For a shop that has only these of the operations. Moves are free in it.
    pub fn of_part(&self, originals: &ByOperation<OperationId>) -> Self {
        let places = originals.iter().map(|&original| self.places[original].clone());
        Self { places: places.collect(), costs: ByOperation::new(), surcharge: None }
    }
}

#[test]
fn moves_grow_dearer_beyond_the_surcharge() {
    let surcharge = Some(Surcharge { from: 30.0, step: 4.0 });
    let old = WarmStart { places: ByOperation::new(), costs: ByOperation::new(), surcharge };
    // Over the first step a move costs one and a half times as much on average, and then two and a half.
    assert_eq!([10.0, 30.0, 34.0, 38.0].map(|it| old.price(it)), [10.0, 30.0, 36.0, 46.0]);
}
