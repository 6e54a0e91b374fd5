//! How scarce the time of each machine and resource is, from 0 to 1 for the busiest.

use super::dispatcher::Dispatcher;
use crate::model::{ByMachine, ByResource, Calendar, ModeId, Requirement, ResourceId, Shop};
use crate::search::parameters::tuning::{CHANGEOVER_SHARE, SCARCITY_POWER};
use crate::time::Tick;

/// Rounds of shifting work to those who have less. The loads hardly change after these.
const ROUNDS: usize = 8;

pub(super) struct Scarcity {
    pub machines: ByMachine<f64>,
    pub resources: ByResource<f64>,
    /// How long the busiest takes for all its work, on the dispatcher's clock.
    pub span: f64,
}

impl Scarcity {
    /// Spreads all work over those who can do it, as evenly as their open time allows.
    pub fn new(dispatcher: &Dispatcher<'_>) -> Self {
        let shop = dispatcher.shop;
        let share_open = |calendar: Option<&Calendar>| {
            calendar.and_then(Calendar::period).map_or(1.0, |period| {
                let span = period.saturating_mul(4).min(Tick::MAX / 8);
                Calendar::open_time(calendar, shop.now, shop.now + span).max(1) as f64 / span as f64
            })
        };
        let open = Self {
            span: 0.0,
            machines: shop.machines.iter().map(|it| share_open(it.calendar.as_deref())).collect(),
            resources: shop.resources.iter().map(|it| share_open(it.calendar.as_deref())).collect(),
        };
        let (mut appeal, mut loads) = (Self::all(shop, 1.0), Self::all(shop, 0.0));
        for _ in 0..ROUNDS {
            loads = appeal.loads(dispatcher);
            loads
                .values()
                .zip(open.machines.iter().chain(&open.resources))
                .for_each(|(load, open)| *load /= open);
            let most = loads.values().fold(1.0, |most: f64, load| most.max(*load));
            loads.span = most;
            for (appeal, load) in appeal.values().zip(loads.values()) {
                *load /= most;
                *appeal /= load.max(0.01);
            }
        }
        loads.values().for_each(|load| *load = libm::pow(*load, SCARCITY_POWER.into()));
        loads
    }

    fn all(shop: &Shop, value: f64) -> Self {
        Self { span: 0.0, machines: shop.by_machine(value), resources: shop.by_resource(value) }
    }

    fn values(&mut self) -> impl Iterator<Item = &mut f64> {
        self.machines.iter_mut().chain(&mut self.resources)
    }

    /// If each takes work in proportion to these values.
    fn loads(&self, dispatcher: &Dispatcher<'_>) -> Self {
        let shop = dispatcher.shop;
        let (mut loads, mut pools) =
            (Self::all(shop, 0.0), Vec::<Option<(&Requirement, f64)>>::new());
        let appeal = |mode: ModeId| self.machines[shop.mode(mode).machine];
        for (operation, &other) in shop.ids().zip(shop.order.iter().cycle().skip(shop.len() / 2)) {
            let total: f64 = shop.mode_ids(operation).map(appeal).sum();
            for mode in shop.mode_ids(operation) {
                let (machine, share) = (shop.mode(mode).machine, appeal(mode) / total);
                let work = share * dispatcher.clock(shop.mode(mode).duration) as f64;
                let changeover = CHANGEOVER_SHARE
                    * dispatcher.clock(shop.changeover(machine, Some(other), operation)) as f64;
                let setup = share
                    * (changeover + dispatcher.clock(shop.least_setup(operation, mode)) as f64);
                loads.machines[machine] += setup + work;
                for need in shop.needs(mode) {
                    pools.resize(pools.len().max(need.pool.number + 1), None);
                    pools[need.pool.number].get_or_insert((need, 0.0)).1 +=
                        need.during.of(setup, work);
                }
            }
        }
        for (need, load) in pools.into_iter().flatten() {
            let total: f64 = need.pool.members.iter().map(|&it| self.resources[it]).sum();
            need.pool
                .members
                .iter()
                .for_each(|&it| loads.resources[it] += load * self.resources[it] / total);
        }
        loads
    }

    /// Of those in the crew who are held during the run.
    #[inline]
    pub fn of_crew(&self, shop: &Shop, mode: ModeId, crew: &[ResourceId]) -> f64 {
        shop.needs(mode)
            .iter()
            .zip(crew)
            .map(|(need, &it)| need.during.of(0.0, self.resources[it]))
            .sum()
    }

    /// Of all that a mode's setup and its run take, with the least scarce member of each pool.
    pub fn of_mode(&self, shop: &Shop, mode: ModeId) -> [f64; 2] {
        let mut phases = [self.machines[shop.mode(mode).machine]; 2];
        for need in shop.needs(mode) {
            let least = need.pool.members.iter().map(|&it| self.resources[it]).fold(1.0, f64::min);
            phases[0] += need.during.of(least, 0.0);
            phases[1] += need.during.of(0.0, least);
        }
        phases
    }
}
